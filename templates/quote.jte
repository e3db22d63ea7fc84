@import dev.pricefront.web.view.*
@param Page page
@param QuoteView quote
@template.layout(page = page, title = page.text("ui.quote.title"), content = @`
  <div class="quote">
    <h1>${page.text("ui.quote.title")}</h1>
    @if(!quote.warning().isEmpty())
      <p class="warning" role="alert">${quote.warning()}</p>
    @endif
    <form class="card highlighted" id="confirm" method="post" action="${quote.action()}">
      <h2>${quote.title()}</h2>
      <dl>
        @for(var row : quote.rows())
          <div><dt>${row.label()}</dt><dd><bdi>${row.value()}</bdi></dd></div>
        @endfor
        <div class="due">
          <dt>${page.text("ui.quote.total")}@if(!quote.tax().isEmpty()) <small>${quote.tax()}</small>@endif</dt>
          <dd>${quote.total()}</dd>
        </div>
      </dl>
      ${quote.fields()}
      @if(quote.email().isPresent())
        <label>${page.text("ui.quote.email")}
          <input name="email" type="email" required autocomplete="email" dir="ltr" maxlength="254" value="${quote.email().get()}">
        </label>
      @endif
      <button class="button">${quote.button()}</button>
      <ul class="total">
        @for(var note : quote.notes())
          <li>${note}</li>
        @endfor
      </ul>
    </form>
    @for(var other : quote.others())
      <form method="post" action="${page.path("/checkout")}">${other.fields()}<button class="button">${other.label()}</button></form>
    @endfor
    <a href="${quote.backUrl()}">${page.text("ui.back")}</a>
  </div>
`)
