@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@template.layout(page = page, title = page.text("spring.title"), content = @`
  <h1 data-campaign="${prices.currency().code()}">${page.text("spring.title")}</h1>
  <p>${page.text("spring.text")}</p>
  @template.parts.card(page = page, card = prices.card("pro"))
  @for(var card : prices.cards())
    <p data-card="${card.id()}">${card.name()}: ${card.features().size()}</p>
  @endfor
`)
