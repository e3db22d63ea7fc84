@import dev.pricefront.web.view.*
@param Page page
@param Converter converter
@template.layout(
  page = page,
  title = page.text("ui.converter.title"),
  head = @`
    <link rel="manifest" href="${page.path("/converter/manifest.json")}?lang=${page.language()}">
    <link rel="apple-touch-icon" href="${page.asset("icon.png")}">
    <link rel="stylesheet" href="${page.asset("converter.css")}">
    <script type="module" src="${page.asset("converter.js")}"></script>
  `,
  content = @`
    <div class="hero"><h1>${page.text("ui.converter.title")}</h1></div>
    <form class="converter card" id="converter" action="${page.path("/converter")}" autocomplete="off" data-script="${converter.script()}" hx-get="${page.path("/converter")}" hx-trigger="input delay:200ms, submit" hx-target="#answer" hx-select="#answer > *" hx-swap="innerHTML" hx-select-oob="#history,#credits" hx-replace-url="true">
      <input type="hidden" name="lang" value="${page.language()}">
      <%-- Enter presses a form's first button, which must not be the swap. --%>
      <button class="sr" tabindex="-1" aria-hidden="true">${page.text("ui.converter.convert")}</button>
      <div class="pair">
        <label>${page.text("ui.converter.amount")}
          <input id="amount" name="amount" inputmode="decimal" dir="ltr" maxlength="60" value="${converter.amount()}">
        </label>
        <label>${page.text("ui.converter.date")}
          <input name="date" type="date" min="1999-01-04" max="${converter.today()}" value="${converter.date()}">
        </label>
      </div>
      <div class="pair">
        <label>${page.text("ui.converter.from")}
          <select name="from">
            ${converter.fromOptions()}
          </select>
        </label>
        <button class="control" id="swap" name="swap" value="1" aria-label="${page.text("ui.converter.swap")}">⇄</button>
        <label>${page.text("ui.converter.to")}
          <select name="to">
            ${converter.toOptions()}
          </select>
        </label>
      </div>
      <noscript><button class="button primary">${page.text("ui.converter.convert")}</button></noscript>
      <div id="answer" aria-live="polite">
        @if(converter.result().isPresent())
          !{var result = converter.result().get();}
          <p class="understood"><bdi data-tidy="${result.tidy()}" data-typed="${converter.amount()}">${result.understood()}</bdi> =</p>
          <p class="result"><bdi data-result="${result.decimal()}">${result.text()}</bdi></p>
          <p><bdi>${result.rate()}</bdi></p>
          <p>${result.about()}</p>
        @else
          <p class="error">${converter.error()}</p>
        @endif
      </div>
      <div class="history">
        <fieldset>
          <legend>${page.text("ui.converter.history")}</legend>
          @for(var range : converter.ranges())
            <label><input type="radio" name="months" value="${range.code()}" checked="${range.current()}">${range.label()}</label>
          @endfor
        </fieldset>
        <div id="history">
          @if(converter.chart().isPresent())
            !{var chart = converter.chart().get();}
            <figure dir="ltr">
              <p><span>${chart.high()}</span></p>
              <svg viewBox="0 0 600 200" preserveAspectRatio="none" role="img" aria-label="${chart.summary()}">
                <path class="area" d="${chart.area()}"></path>
                <path class="line" d="${chart.line()}"></path>
              </svg>
              <p><span>${chart.low()}</span></p>
              <figcaption><bdi>${chart.start()}</bdi><bdi>${chart.end()}</bdi></figcaption>
            </figure>
          @else
            <p>${page.text("ui.converter.no_history")}</p>
          @endif
        </div>
      </div>
    </form>
  `)
