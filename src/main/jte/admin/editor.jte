@param String site
@param boolean canSignOut
@param dev.pricefront.plumbing.BasePath base
<!doctype html>
<html lang="en" data-base="${base.prefix()}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>Edit · ${site}</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="${base.to("/admin/style.css")}">
  <link rel="stylesheet" href="${base.to("/admin/edit/files/editor.css")}">
  <script type="module" src="${base.to("/admin/edit/files/main.js")}"></script>
</head>
<body class="editor" data-showing="form">
<header class="top" aria-label="Editor">
  <h1><a href="${base.to("/")}" target="_blank">${site}</a></h1>
  <nav id="tabs" aria-label="Parts of the site"></nav>
  <p id="status" role="status"></p>
  <div class="actions">
    <button id="switch">Preview</button>
    <button id="share">Share</button>
    <button id="publish" class="primary">Publish…</button>
    <details id="account">
      <summary><span class="sr">Signed in as </span><span id="who"></span></summary>
      <div>
        <a id="admin" href="${base.to("/admin")}" hidden>Admin</a>
        @if(canSignOut)
          <form method="post" action="${base.to("/admin/sign-out")}"><button>Sign out</button></form>
        @else
          <a href="${base.to("/admin/sign-in")}">Sign in as someone else</a>
        @endif
      </div>
    </details>
  </div>
</header>
<main aria-label="Draft">
  <section id="form" aria-label="Form">
    <noscript><p class="note bad">The editor needs JavaScript.</p></noscript>
    <div id="attention"></div>
    <div id="view"><p class="muted">Loading…</p></div>
  </section>
  <section id="preview" aria-label="Preview">
    <div id="preview-tools"></div>
    <p id="preview-note" class="note" hidden>The draft has an error, so the preview does not follow it for now.</p>
    <div id="stage"><iframe title="The draft, as a visitor would see it" srcdoc="<!doctype html><html lang=en><title>Preview</title>"></iframe></div>
  </section>
  <div id="toast" role="status"></div>
</main>
</body>
</html>
