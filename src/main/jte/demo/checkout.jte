@param dev.pricefront.demo.pages.CheckoutView view
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>Demo checkout</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="../checkout.css">
</head>
<body>
<main class="narrow">
  <p class="note"><strong>Demo.</strong> This page stands in for Stripe Checkout. No money moves.</p>
  <section class="panel">
    <h1>${view.product()}</h1>
    <p class="muted">${view.terms()}</p>
    <dl class="sum" id="today">
      @for(var line : view.lines())
        @template.demo.row(row = line)
      @endfor
      @if(view.discount().isPresent())
        <div><dt>Subtotal</dt><dd id="subtotal">${view.subtotal()}</dd></div>
        @template.demo.row(row = view.discount().get())
      @endif
      <div class="total"><dt>Due today</dt><dd id="due">${view.due()}</dd></div>
    </dl>
    @if(!view.later().isEmpty())
      <h2>Due later</h2>
      <dl class="sum" id="later">
        @for(var payment : view.later())
          @template.demo.row(row = payment)
        @endfor
      </dl>
    @endif
    @if(view.open())
      @if(view.declined())
        <p class="note bad" role="alert">Your card was declined. Nothing was charged.</p>
      @endif
      @if(!view.needsCard())
        <p class="note good">No card is needed.</p>
      @endif
      @if(!view.asked().isEmpty())
        <p class="muted">Stripe would also ask for: ${String.join(", ", view.asked())}.</p>
      @endif
      <form method="post" class="stack">
        <button class="primary" name="outcome" value="pay">${view.action()}</button>
        @if(view.needsCard())
          <button name="outcome" value="fail">Fail the payment</button>
        @endif
        <button class="quiet" name="outcome" value="cancel">Cancel</button>
      </form>
    @else
      <p>This checkout has ended. <a href="${view.backUrl()}">Back to the prices</a></p>
    @endif
  </section>
</main>
</body>
</html>
