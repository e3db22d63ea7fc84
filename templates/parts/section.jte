@import dev.pricefront.web.view.*
@param Page page
@param Prices.Section section
@if(!section.title().isEmpty())
  <h2 class="heading group-title" id="group-${section.id()}">${section.title()}</h2>
@endif
@if(!section.text().isEmpty())
  ${page.rich("group.%s.text".formatted(section.id())).paragraph("group-text")}
@endif
@for(var picker : section.pickers())
  @if(picker.isSlider())
    <%-- The links work by themselves. offers.js makes the slider follow them. --%>
    <div class="slider" id="${picker.id()}-box" hx-get="${picker.action()}" hx-trigger="input" hx-ext="in-place" hx-swap="in-place" hx-replace-url="true">
      <p><label for="${picker.id()}">${picker.label()}</label> <strong><bdi>${picker.chosen()}</bdi></strong></p>
      <input id="${picker.id()}" type="range" autocomplete="off" min="0" max="${picker.steps().size() - 1}" value="${picker.position()}" aria-valuetext="${picker.chosen()}">
      <ul>
        @for(var step : picker.steps())
          <li><a id="${picker.id()}-${step.code()}" href="${step.url()}" hx-get="${step.url()}" hx-swap="outerHTML" aria-current="${step.current() ? "true" : null}"><bdi>${step.label()}</bdi></a></li>
        @endfor
      </ul>
    </div>
  @else
    <form class="step-list" id="${picker.id()}-box" action="${picker.action()}" hx-get="${picker.action()}" hx-trigger="change" hx-replace-url="true">
      <label for="${picker.id()}">${picker.label()}</label>
      <select class="control" id="${picker.id()}" name="${picker.field()}" autocomplete="off">
        @for(var step : picker.steps())
          <option value="${step.code()}" selected="${step.current()}">${step.label()}</option>
        @endfor
      </select>
      ${picker.fields()}
      <noscript><button class="control">${page.text("ui.update")}</button></noscript>
    </form>
  @endif
@endfor
