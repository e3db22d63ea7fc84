@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@template.layout(
  page = page,
  title = page.text("meta.title", "ui.title"),
  description = page.text("meta.description", "ui.description"),
  head = @`
    ${prices.structuredData()}
    @if(prices.hasOffers())
      <link rel="stylesheet" href="${page.asset("offers.css")}">
      <script defer src="${page.asset("offers.js")}"></script>
    @endif
  `,
  content = @`
    <div class="hero">
      <h1>${page.text("hero.title", "ui.title")}</h1>
      @if(page.has("hero.text"))
        <p>${page.text("hero.text")}</p>
      @endif
    </div>
    @template.parts.tabs(page = page, prices = prices)
    @template.parts.controls(page = page, prices = prices)
    @for(var section : prices.sections())
      @template.parts.section(page = page, section = section)
      @template.parts.cards(page = page, prices = prices.in(section))
      @if(page.has("plans.note"))
        <p class="footnote">${page.text("plans.note")}</p>
      @endif
      @template.parts.comparison(page = page, prices = prices.in(section))
    @endfor
    @template.parts.questions(page = page, prices = prices)
  `)
