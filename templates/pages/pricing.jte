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
    @for(var name : page.brand().order())
      @if(name.equals("hero"))
        <div class="hero">
          <h1>${page.rich("hero.title", "ui.title").inline()}</h1>
          @if(page.has("hero.text"))
            ${page.rich("hero.text").paragraph()}
          @endif
        </div>
      @elseif(name.equals("plans"))
        @template.parts.tabs(page = page, prices = prices)
        @template.parts.controls(page = page, prices = prices)
        @for(var section : prices.sections())
          @template.parts.section(page = page, section = section)
          @template.parts.cards(page = page, prices = prices.in(section))
          @if(page.has("plans.note"))
            ${page.rich("plans.note").paragraph("footnote")}
          @endif
          @if(page.brand().comparesUnderCards())
            @template.parts.comparison(page = page, prices = prices.in(section))
          @endif
        @endfor
      @elseif(name.equals("comparison") && !page.brand().comparesUnderCards())
        @for(var section : prices.sections())
          @template.parts.comparison(page = page, prices = prices.in(section))
        @endfor
      @elseif(name.equals("customers"))
        @template.parts.customers(page = page)
      @elseif(name.equals("quotations"))
        @template.parts.quotations(page = page)
      @elseif(name.equals("questions"))
        @template.parts.questions(page = page, prices = prices)
      @endif
    @endfor
  `)
