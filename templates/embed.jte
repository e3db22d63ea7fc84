@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
<%-- /embed: the table alone, in the frame that embed.js makes on another site. --%>
<!doctype html>
<html lang="${page.language()}" dir="${page.direction()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${page.text("ui.title")} · ${page.siteName()}</title>
  <%-- Stripe's pages refuse to be framed. --%>
  <base target="_top">
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${page.asset("site.css")}">
  @if(page.brand().isStyled())
    <link rel="stylesheet" href="${page.asset("brand.css")}">
  @endif
  <link rel="stylesheet" href="${page.asset("offers.css")}">
  <link rel="stylesheet" href="${page.asset("embed.css")}">
  <meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"allowScriptTags":false,"historyEnabled":false,"scrollIntoViewOnBoost":false}'>
  <script defer src="${page.asset("htmx.min.js")}"></script>
  <script defer src="${page.asset("site.js")}"></script>
  <script defer src="${page.asset("offers.js")}"></script>
  <script defer src="${page.asset("embed-frame.js")}"></script>
  ${page.scripts()}
</head>
<body>
<div id="page" hx-target="#page" hx-select="#page" hx-swap="outerHTML" hx-sync="#page:replace">
  <main>
    <h1 class="sr">${page.text("ui.title")}</h1>
    @template.parts.tabs(page = page, prices = prices)
    @template.parts.controls(page = page, prices = prices)
    @for(var section : prices.sections())
      @template.parts.section(page = page, section = section)
      @template.parts.cards(page = page, prices = prices.in(section))
    @endfor
    <p class="credits" lang="en">
      @for(var credit : page.credits())
        <a href="${credit.url()}">${credit.text()}</a>
      @endfor
    </p>
  </main>
</div>
</body>
</html>
