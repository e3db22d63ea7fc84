@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@if(prices.account().isPresent())
  @template.parts.account(page = page, account = prices.account().get())
@endif
@if(prices.tabs().size() > 1)
  <nav class="tabs" aria-label="${page.text("ui.groups")}">
    @for(var tab : prices.tabs())
      <a id="group-${tab.code()}" href="${tab.url()}" hx-get="${tab.url()}" hx-push-url="true" aria-current="${tab.current() ? "true" : null}">${tab.label()}</a>
    @endfor
  </nav>
@endif
@if(!prices.warning().isEmpty())
  <p class="warning choice-warning" role="status">${prices.warning()}</p>
@endif
