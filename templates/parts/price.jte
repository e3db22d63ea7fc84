@import dev.pricefront.web.view.*
@param Page page
@param PriceTag price
<div class="price">
  @if(!price.before().isEmpty())
    <s><span class="sr">${page.text("ui.before_discount")} </span><bdi>${price.before()}</bdi></s>
  @endif
  <p class="amount">@if(!price.from().isEmpty())<small>${price.from()}</small> @endif${price.amount()}</p>
  <p>${price.period()}@if(!price.tax().isEmpty()) · ${price.tax()}@endif</p>
  @if(!price.average().isEmpty())
    <p>${price.average()}</p>
  @endif
  @if(price.billing().isPresent())
    <p class="billing">${price.billing().get()}@if(!price.saving().isEmpty()) <span class="saving">${price.saving()}</span>@endif</p>
  @endif
  @if(!price.offer().isEmpty())
    <p class="offer"><span class="saving">${price.offer()}</span> <small>${price.offerEnds()}</small></p>
  @endif
  @if(!price.estimate().isEmpty())
    <p class="estimate">${price.estimate()} <small>${price.estimateDate()}</small></p>
  @endif
</div>
