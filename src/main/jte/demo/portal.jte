@param dev.pricefront.demo.pages.PortalView view
<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="robots" content="noindex">
  <title>Demo portal</title>
  <link rel="icon" href="data:,">
  <link rel="stylesheet" href="../checkout.css">
</head>
<body>
<main class="narrow">
  <p class="note"><strong>Demo.</strong> This page stands in for Stripe's customer portal. No money moves.</p>
  <section class="panel">
    <h1>${view.title()}</h1>
    <dl class="sum" id="lines">
      @for(var line : view.lines())
        @template.demo.row(row = line)
      @endfor
      @if(!view.due().isEmpty())
        <div class="total"><dt>Due today</dt><dd id="due">${view.due()}</dd></div>
      @endif
    </dl>
    @if(!view.invoices().isEmpty())
      <h2>Invoices</h2>
      <dl class="sum" id="invoices">
        @for(var invoice : view.invoices())
          @template.demo.row(row = invoice)
        @endfor
      </dl>
    @endif
    @if(view.declined())
      <p class="note bad" role="alert">Your card was declined. Nothing was changed.</p>
    @endif
    <form method="post" class="stack">
      @if(!view.action().isEmpty())
        <button class="primary" name="outcome" value="confirm">${view.action()}</button>
      @endif
      <button class="quiet" name="outcome" value="back">Go back</button>
    </form>
  </section>
</main>
</body>
</html>
