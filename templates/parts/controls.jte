@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
<div class="controls" id="controls">
  @if(!prices.intervals().isEmpty())
    <nav class="switch" aria-label="${page.text("ui.interval.label")}">
      @for(var interval : prices.intervals())
        <a id="interval-${interval.code()}" href="${interval.url()}" hx-get="${interval.url()}" hx-push-url="true" aria-current="${interval.current() ? "true" : null}">
          ${interval.label()}
          @if(!prices.saving(interval.code()).isEmpty())
            <span class="saving">${prices.saving(interval.code())}</span>
          @endif
        </a>
      @endfor
    </nav>
  @endif
  @if(prices.currency().options().size() > 1)
    <form action="${prices.currency().action()}" hx-get="${prices.currency().action()}" hx-trigger="change" hx-push-url="true">
      <select class="control" id="currency" name="currency" autocomplete="off" aria-label="${page.text("ui.currency")}">
        @for(var option : prices.currency().options())
          <option value="${option.code()}" selected="${option.current()}">${option.code()} · ${option.label()}</option>
        @endfor
      </select>
      ${prices.currency().fields()}
      <noscript><button class="control">${page.text("ui.update")}</button></noscript>
    </form>
  @endif
</div>
