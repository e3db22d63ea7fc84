@import dev.pricefront.web.view.*
@param Page page
@param PaymentForm pay
@template.layout(
  page = page,
  title = pay.title(),
  head = @`
    <script defer src="${pay.script()}"></script>
    <script defer src="${page.asset(pay.loader())}"></script>
  `,
  content = @`
    <div class="quote">
      <h1>${pay.title()} · <bdi>${pay.total()}</bdi></h1>
      <p class="warning" id="payment-failed" role="alert" hidden>${page.text("ui.quote.failed")}</p>
      <noscript><p class="warning">${page.text("ui.quote.needs_script")}</p></noscript>
      <div class="card" id="payment-form" data-options="${pay.options()}" data-done="${pay.doneUrl()}"></div>
      <a href="${page.url("pricing")}">${page.text("ui.back")}</a>
    </div>
  `)
