@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@template.layout(
  page = page,
  title = page.text("meta.title", "ui.title"),
  description = page.text("meta.description", "ui.description"),
  head = prices.structuredData(),
  content = @`
    <div class="hero">
      <h1>${page.text("hero.title", "ui.title")}</h1>
      @if(page.has("hero.text"))
        <p>${page.text("hero.text")}</p>
      @endif
    </div>
    @template.parts.controls(page = page, prices = prices)
    @template.parts.cards(page = page, prices = prices)
    @if(page.has("plans.note"))
      <p class="footnote">${page.text("plans.note")}</p>
    @endif
    @template.parts.comparison(page = page, prices = prices)
    @template.parts.questions(page = page, prices = prices)
  `)
