@import dev.pricefront.web.admin.view.*
@param Screen screen
@param dev.pricefront.plumbing.BasePath base
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>${screen.title()} · ${screen.site()} admin</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${base.to("/admin/style.css")}">
</head>
<body>
<header class="bar">
  <a class="site" href="${base.to("/")}">${screen.site()}</a>
  <span class="tag ${screen.isLive() ? "good" : "warn"}">${screen.mode()}</span>
  <nav aria-label="Admin">
    @for(var entry : screen.menu())
      <a href="${base.to(entry.url())}" aria-current="${entry.url().equals(screen.section()) ? "page" : null}">${entry.label()}</a>
    @endfor
  </nav>
</header>
<main>
  <h1>${screen.title()}</h1>
  @for(var warning : screen.warnings())
    <p class="note bad">${warning}</p>
  @endfor
  @for(var panel : screen.panels())
    <div class="panel">
      <h2>${panel.title()}</h2>
      @for(var block : panel.blocks())
        @if(block instanceof Block.Note note)
          <p class="note ${note.tone().css()}">${note.text()}</p>
        @elseif(block instanceof Block.Table table)
          @template.admin.table(table = table, base = base)
        @elseif(block instanceof Block.Form form)
          @template.admin.form(form = form, base = base)
        @elseif(block instanceof Block.Bars bars)
          @template.admin.bars(bars = bars)
        @elseif(block instanceof Block.Facts facts)
          <dl class="facts">
            @for(var fact : facts.byLabel().entrySet())
              <div><dt>${fact.getKey()}</dt><dd>@template.admin.cell(cell = fact.getValue(), base = base)</dd></div>
            @endfor
          </dl>
        @elseif(block instanceof Block.Links links)
          <p class="row">
            @for(var link : links.links())
              <a href="${base.to(link.url())}">${link.label()}</a>
            @endfor
          </p>
        @elseif(block instanceof Block.Frame frame)
          <iframe title="${frame.title()}" src="${base.to(frame.url())}" sandbox="allow-same-origin"></iframe>
        @endif
      @endfor
    </div>
  @endfor
</main>
</body>
</html>
