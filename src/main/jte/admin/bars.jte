@import dev.pricefront.web.admin.view.*
@param Block.Bars bars
@if(bars.bars().isEmpty())
  <p class="muted">None.</p>
@else
  <dl class="bars">
    @for(var bar : bars.bars())
      <dt>${bar.label()}</dt>
      <dd>
        <svg aria-hidden="true"><rect class="${bar.percent() < 0 ? "loss" : null}" width="${Math.abs(bar.percent())}%" height="100%" rx="4"></rect></svg>
      </dd>
      <dd class="number">${bar.text()}</dd>
    @endfor
  </dl>
@endif
