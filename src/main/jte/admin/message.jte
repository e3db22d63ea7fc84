@param String title
@param String text
@param dev.pricefront.plumbing.BasePath base
@template.admin.plain(title = title, base = base, content = @`
  <div class="panel">
    <h1>${title}</h1>
    <p class="muted">${text}</p>
  </div>
`)
