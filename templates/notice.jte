@import dev.pricefront.web.view.*
@param Page page
@param Notice notice
@template.layout(page = page, title = notice.title(), head = @`
  @if(notice.card().isPresent())
    <link rel="stylesheet" href="${page.asset("offers.css")}">
  @endif
`, content = @`
  <div class="notice ${notice.tone()}" data-purchase="${notice.purchase().isEmpty() ? null : notice.purchase()}">
    <h1>${notice.title()}</h1>
    <p>${notice.text()}</p>
    @if(notice.card().isPresent())
      !{var card = notice.card().get();}
      <div class="card highlighted">
        <h2>${card.name()}</h2>
        @template.parts.price(page = page, price = card.price().get())
        @if(!notice.total().isEmpty())
          <p class="total">${notice.total()}</p>
        @endif
        @template.parts.buy(page = page, card = card, form = card.buy().get())
      </div>
    @endif
    @if(notice.action().isPresent())
      <a class="${notice.card().isPresent() ? "back" : "button"}" href="${notice.action().get().url()}">${notice.action().get().label()}</a>
    @endif
  </div>
`)
