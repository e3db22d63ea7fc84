@import dev.pricefront.web.view.*
@param Page page
@param ChangeView change
@template.layout(page = page, title = page.text("ui.change.title"), content = @`
  <div class="quote">
    <h1>${page.text("ui.change.title")}</h1>
    @if(!change.warning().isEmpty())
      <p class="warning" role="alert">${change.warning()}</p>
    @endif
    <form class="card highlighted" id="confirm" method="post" action="${change.action()}">
      <h2>${change.title()}</h2>
      <dl>
        @for(var row : change.rows())
          <div><dt>${row.label()}</dt><dd><bdi>${row.value()}</bdi></dd></div>
        @endfor
        <div class="due">
          <dt>${page.text("ui.summary.today")}</dt>
          <dd id="due">${change.due()}</dd>
        </div>
      </dl>
      <ul class="total">
        @for(var note : change.notes())
          <li>${note}</li>
        @endfor
      </ul>
      ${change.fields()}
      <button class="button">${change.button()}</button>
    </form>
    <a href="${change.backUrl()}">${page.text("ui.back")}</a>
  </div>
`)
