@import dev.pricefront.web.view.*
@import gg.jte.Content
@param Page page
@param String title
@param String description = ""
@param Content head = null
@param Content content
<!doctype html>
<html lang="${page.language()}" dir="${page.direction()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${title} · ${page.siteName()}</title>
  @if(!description.isEmpty())
    <meta name="description" content="${description}">
  @endif
  @if(page.canonical().isEmpty())
    <meta name="robots" content="noindex">
  @else
    <link rel="canonical" href="${page.canonical()}">
  @endif
  @for(var alternate : page.alternates())
    <link rel="alternate" hreflang="${alternate.code()}" href="${alternate.url()}">
  @endfor
  @if(page.preview())
    <base target="_blank">
  @endif
  <link rel="icon" href="${page.asset("icon.svg")}">
  <link rel="stylesheet" href="${page.asset("site.css")}">
  <%-- A slow phone would paint the first cards, and move them when it has read the rest. --%>
  <link rel="expect" href="#page-end" blocking="render">
  <meta name="htmx-config" content='{"includeIndicatorStyles":false,"allowEval":false,"allowScriptTags":false,"refreshOnHistoryMiss":true,"scrollIntoViewOnBoost":false}'>
  <script defer src="${page.asset("htmx.min.js")}"></script>
  <script defer src="${page.asset("site.js")}"></script>
  ${page.scripts()}
  ${head}
</head>
<body>
<%-- htmx fetches a whole page and swaps this element, so that every URL also works by itself. --%>
<div id="page" hx-target="#page" hx-select="#page" hx-swap="outerHTML" hx-sync="#page:replace">
  @if(page.demo().isPresent())
    @template.parts.demo(page = page, demo = page.demo().get())
  @endif
  <header class="masthead wrap">
    <a class="brand" href="${page.url("pricing")}"><img src="${page.asset("icon.svg")}" alt="" width="28" height="28"><bdi>${page.siteName()}</bdi></a>
    @if(!page.languages().isEmpty())
      <details class="menu" id="languages">
        <summary class="control"><span class="sr">${page.text("ui.language")}: </span>${page.languageName()}</summary>
        <ul>
          @for(var language : page.languages())
            <li><a href="${language.url()}" lang="${language.code()}" hreflang="${language.code()}" aria-current="${language.current() ? "true" : null}">${language.label()}</a></li>
          @endfor
        </ul>
      </details>
    @endif
  </header>
  <main class="wrap">
    ${content}
  </main>
  <footer class="wrap" id="footer">
    <bdi>${page.siteName()}</bdi>
    @if(page.hasConverter())
      <a href="${page.path("/converter")}?lang=${page.language()}">${page.text("ui.converter.title")}</a>
    @endif
    <p id="credits" lang="en">
      @for(var credit : page.credits())
        <a href="${credit.url()}">${credit.text()}</a>
      @endfor
    </p>
  </footer>
</div>
<div id="page-end" hidden></div>
</body>
</html>
