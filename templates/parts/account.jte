@import dev.pricefront.web.view.*
@param Page page
@param AccountBar account
<form class="account" id="account" method="post" action="${account.action()}" target="_top">
  <div>
    <p>${account.status()}</p>
    @for(var note : account.notes())
      <small>${note}</small>
    @endfor
  </div>
  ${account.fields()}
  <button class="button">${page.text("ui.account.manage")}</button>
</form>
