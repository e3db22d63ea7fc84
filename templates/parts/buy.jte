@import dev.pricefront.web.view.*
@param Page page
@param Card card
@param BuyForm form
<%-- A plan with a link leads to the seller's own sign-up. Its form only asks for new totals. --%>
<form class="action" method="${card.link().isPresent() ? "get" : "post"}" action="${card.link().isPresent() ? null : page.path("/checkout")}">
  ${form.fields()}
  @if(form.options().isPresent())
    @template.parts.options(page = page, card = card, options = form.options().get())
  @elseif(form.seats().isPresent())
    !{var seats = form.seats().get();}
    <div class="seats">
      <label for="seats-${card.id()}">${page.text("ui.seats")}</label>
      <input id="seats-${card.id()}" name="quantity" type="number" inputmode="numeric" autocomplete="off" required min="${seats.min()}" max="${seats.max()}" value="${seats.count()}" hx-get="${seats.url()}" hx-params="quantity" hx-trigger="input" hx-validate="true" hx-target="#total-${card.id()}" hx-select="#total-${card.id()} > *" hx-swap="innerHTML" hx-select-oob="#controls,#languages" hx-replace-url="true">
      <noscript><button formmethod="get" formaction="${seats.url()}" name="view" value="${seats.interval()}">${page.text("ui.update")}</button></noscript>
    </div>
    <p class="total" id="total-${card.id()}" aria-live="polite"><span>${seats.total()}</span></p>
  @endif
  @if(!form.trial().isEmpty())
    <p class="trial">${form.trial()}</p>
  @endif
  @if(card.link().isPresent())
    <a class="button" href="${card.link().get().url()}" aria-describedby="name-${card.id()}">${form.label()}</a>
  @else
    <button class="button">${form.label()}<span class="sr">: ${card.name()}</span></button>
  @endif
  @if(form.alternative().isPresent())
    <button class="alternative" name="pay_in" value="${form.alternative().get().code()}">${form.alternative().get().label()}</button>
  @endif
</form>
