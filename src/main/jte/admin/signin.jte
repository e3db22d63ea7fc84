@param String site
@param String name
@param String error
@param dev.pricefront.plumbing.BasePath base
@template.admin.plain(title = "Sign in · " + site, base = base, content = @`
  <form class="panel sign-in" method="post" action="${base.to("/admin/sign-in")}">
    <h1>Sign in to ${site}</h1>
    @if(!error.isEmpty())
      <p class="note bad" role="alert">${error}</p>
    @endif
    <label>Your name <input name="name" value="${name}" maxlength="60" autocomplete="username" aria-describedby="why" required></label>
    <p class="muted" id="why">Your draft is kept under this name, and the history shows it.</p>
    <label>Password <input name="password" type="password" autocomplete="current-password" required></label>
    <button class="primary">Sign in</button>
  </form>
`)
