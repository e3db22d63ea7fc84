@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
<%-- /buy/<plan>: one card, for e-mails and adverts. --%>
@template.layout(
  page = page,
  title = prices.cards().get(0).name(),
  head = @`
    <link rel="stylesheet" href="${page.asset("offers.css")}">
    <script defer src="${page.asset("offers.js")}"></script>
  `,
  content = @`
    <div class="one-plan">
      <h1 class="sr">${prices.cards().get(0).name()}</h1>
      @template.parts.tabs(page = page, prices = prices)
      @template.parts.controls(page = page, prices = prices)
      @template.parts.section(page = page, section = prices.sections().get(0))
      @template.parts.cards(page = page, prices = prices)
      <p class="footnote"><a href="${prices.allPlansUrl()}">${page.text("ui.all_plans")}</a></p>
    </div>
  `)
