@import dev.pricefront.web.view.*
@param Page page
@param Card card
<section class="card${card.highlighted() ? " highlighted" : ""}${!card.absence().isEmpty() ? " absent" : card.price().isEmpty() ? " wide" : ""}" id="plan-${card.id()}">
  <header>
    <h2 id="name-${card.id()}">${card.name()}</h2>
    @if(!card.copy().badge().isEmpty())
      <span class="badge">${card.copy().badge()}</span>
    @elseif(card.highlighted())
      <span class="badge">${page.text("ui.highlight")}</span>
    @endif
    @if(!card.tagline().isEmpty())
      ${card.copy().tagline().paragraph()}
    @endif
  </header>
  @if(card.price().isPresent())
    @template.parts.price(page = page, price = card.price().get())
  @elseif(!card.absence().isEmpty())
    <p class="absence">${card.absence()}</p>
  @endif
  @if(card.buy().isPresent())
    @template.parts.buy(page = page, card = card, form = card.buy().get())
  @else
    <div class="action">
      <a class="button" href="${card.link().get().url()}" aria-describedby="name-${card.id()}">${card.link().get().label()}</a>
    </div>
  @endif
  @if(!card.features().isEmpty())
    <ul class="features">
      @for(var feature : card.copy().features())
        <li>${feature.whole()}</li>
      @endfor
    </ul>
  @endif
  @if(!card.copy().footnote().isEmpty())
    ${card.copy().footnote().paragraph("fine-print")}
  @endif
</section>
