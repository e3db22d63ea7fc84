@param dev.pricefront.demo.CheckoutView view
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>Demo checkout</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="/demo/checkout.css">
</head>
<body>
<main class="narrow">
  <p class="note"><strong>Demo.</strong> This page stands in for Stripe Checkout. No money moves.</p>
  <section class="panel">
    <h1>${view.product()}</h1>
    <p class="muted">${view.terms()}</p>
    <dl class="sum">
      <div><dt>${view.product()} × ${view.quantity()}</dt><dd id="subtotal">${view.subtotal()}</dd></div>
      @if(!view.discount().isEmpty())
        <div><dt>Regional price</dt><dd>−${view.discount()}</dd></div>
      @endif
      <div class="total"><dt>Due today</dt><dd id="due">${view.due()}</dd></div>
    </dl>
    @if(view.open())
      @if(view.declined())
        <p class="note bad" role="alert">Your card was declined. Nothing was charged.</p>
      @endif
      <form method="post" class="stack">
        <button class="primary" name="outcome" value="pay">Pay</button>
        <button name="outcome" value="fail">Fail the payment</button>
        <button class="quiet" name="outcome" value="cancel">Cancel</button>
      </form>
    @else
      <p>This checkout has ended. <a href="${view.backUrl()}">Back to the prices</a></p>
    @endif
  </section>
</main>
</body>
</html>
