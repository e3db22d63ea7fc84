@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@if(!prices.discount().isEmpty())
  <p class="discount">${prices.discount()}</p>
@endif
<div class="cards">
  @for(var card : prices.cards())
    @if(card.price().isPresent() || !card.absence().isEmpty())
      @template.parts.card(page = page, card = card)
    @endif
  @endfor
</div>
@for(var card : prices.cards())
  @if(card.price().isEmpty() && card.absence().isEmpty())
    @template.parts.card(page = page, card = card)
  @endif
@endfor
