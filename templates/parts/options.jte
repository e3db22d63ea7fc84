@import dev.pricefront.web.view.*
@param Page page
@param Card card
@param Options options
<div class="options" id="options-${card.id()}" data-options="${options.url().isEmpty() ? "fixed" : options.url()}" hx-get="${options.url()}" hx-trigger="input" hx-ext="in-place" hx-swap="in-place" hx-replace-url="true">
  @if(options.seats().isPresent())
    <div class="seats">
      <label for="${options.seats().get().id()}">${options.seats().get().label()}</label>
      @template.parts.counter(counter = options.seats().get(), required = true)
    </div>
  @endif
  @if(!options.usage().isEmpty())
    <dl class="rates">
      @for(var metered : options.usage())
        <div>
          <dt>${metered.name()}</dt>
          @for(var term : metered.terms())
            <dd>${term}</dd>
          @endfor
        </div>
      @endfor
    </dl>
  @endif
  @if(options.hasCalculator())
    <details class="calculator" id="calculator-${card.id()}" open="${options.calculatorOpen()}">
      <summary>${page.text("ui.usage.calculator")}</summary>
      @for(var metered : options.usage())
        <div class="seats">
          <label for="${metered.id()}">${metered.name()} <small>${metered.unit()}</small></label>
          <%-- Not a number field, whose validation could hold back the buy button. --%>
          <input id="${metered.id()}" name="${metered.field()}" inputmode="decimal" autocomplete="off" maxlength="20" dir="ltr" value="${metered.typed()}">
        </div>
      @endfor
      <p class="sum"><span>${page.text("ui.usage.estimate")}</span> <span>${options.estimate()}</span></p>
    </details>
  @endif
  @if(!options.addons().isEmpty())
    <div class="addons" role="group" aria-label="${page.text("ui.addons")}">
      @for(var addon : options.addons())
        <div class="addon">
          @if(addon.fixed())
            <p>${addon.name()} <small>${addon.price()}</small>@if(!addon.text().isEmpty()) <small>${page.rich(addon.field() + ".text").inline()}</small>@endif</p>
          @else
            <label for="${addon.id()}">${addon.name()} <small>${addon.price()}</small>@if(!addon.text().isEmpty()) <small>${page.rich(addon.field() + ".text").inline()}</small>@endif</label>
            @if(addon.counter().isPresent())
              @template.parts.counter(counter = addon.counter().get())
            @else
              <input id="${addon.id()}" name="${addon.field()}" type="checkbox" autocomplete="off" value="1" checked="${addon.chosen()}">
            @endif
          @endif
        </div>
      @endfor
    </div>
  @endif
  @if(options.hasFields())
    <noscript><button class="update" formmethod="get" formaction="${options.url()}" name="view" value="${options.view()}">${page.text("ui.update")}</button></noscript>
  @endif
  @if(!options.totals().isEmpty())
    <div class="totals" id="total-${card.id()}">
      @for(var row : options.totals())
        <p class="sum"><span>${row.label()}</span> <span>${row.value()}</span></p>
      @endfor
      @if(!options.breakdown().isEmpty())
        <details id="breakdown-${card.id()}">
          <summary>${page.text("ui.summary.breakdown")}</summary>
          @for(var row : options.breakdown())
            <p class="sum${row.value().isEmpty() ? " unused" : ""}"><span>${row.label()} <small>${row.detail()}</small></span> <span>${row.value()}</span></p>
          @endfor
        </details>
      @endif
    </div>
  @endif
</div>
${options.state()}
