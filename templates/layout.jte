@import dev.pricefront.web.view.*
@import gg.jte.Content
@param Page page
@param String title
@param String description = ""
@param Content head = null
@param Content content
!{var brand = page.brand();}
<!doctype html>
<html lang="${page.language()}" dir="${page.direction()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="${brand.colorScheme()}">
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
  @if(!brand.shareImage().isEmpty())
    <meta property="og:type" content="website">
    <meta property="og:site_name" content="${page.siteName()}">
    <meta property="og:title" content="${title} · ${page.siteName()}">
    @if(!description.isEmpty())
      <meta property="og:description" content="${description}">
    @endif
    <meta property="og:url" content="${page.canonical()}">
    <meta property="og:image" content="${brand.shareImage()}">
    <meta name="twitter:card" content="summary_large_image">
  @endif
  @if(page.preview())
    <base target="_blank">
  @endif
  <link rel="icon" href="${brand.icon()}">
  <link rel="stylesheet" href="${page.asset("site.css")}">
  @if(brand.isStyled())
    <link rel="stylesheet" href="${page.asset("brand.css")}">
  @endif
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
  @if(!brand.banner().isEmpty())
    <aside class="banner">
      @if(brand.bannerUrl().isEmpty())
        ${brand.banner().paragraph("wrap")}
      @else
        <p class="wrap"><a href="${brand.bannerUrl()}">${brand.banner().plain()}</a></p>
      @endif
    </aside>
  @endif
  <header class="masthead wrap">
    @template.parts.logo(page = page)
    @template.parts.navigation(page = page)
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
    @if(!brand.footerLinks().isEmpty())
      <ul class="footer-links">
        @for(var link : brand.footerLinks())
          <li><a href="${link.url()}">${link.label()}</a></li>
        @endfor
      </ul>
    @endif
    @if(brand.footerText().isEmpty())
      <bdi>${page.siteName()}</bdi>
    @else
      <div>${brand.footerText()}</div>
    @endif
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
