@param dev.pricefront.demo.pages.CheckoutView.Row row
<div>
  <dt>${row.label()}@for(var note : row.notes()) <small>${note}</small>@endfor</dt>
  <dd>${row.amount()}</dd>
</div>
