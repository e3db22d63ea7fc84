@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@if(!prices.questions().isEmpty())
  <h2 class="heading">${page.text("ui.questions")}</h2>
  <dl class="questions">
    @for(var entry : prices.questions())
      <div>
        <dt>${entry.richQuestion()}</dt>
        <dd>${entry.richAnswer()}</dd>
      </div>
    @endfor
  </dl>
@endif
