@import dev.pricefront.web.view.*
@param Page page
@param Card card
@param BuyForm form
<form class="action" method="post" action="/checkout">
  ${form.fields()}
  @if(form.seats().isPresent())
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
  <button class="button">${form.label()}<span class="sr">: ${card.name()}</span></button>
  @if(form.alternative().isPresent())
    <button class="alternative" name="pay_in" value="${form.alternative().get().code()}">${form.alternative().get().label()}</button>
  @endif
</form>
