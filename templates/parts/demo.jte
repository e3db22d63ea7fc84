@import dev.pricefront.web.view.*
@param Page page
@param Page.Demo demo
<aside class="demo" aria-label="${page.text("ui.demo.name")}">
  <form class="wrap" action="${page.path("/demo/view-as")}">
    <p><strong>${page.text("ui.demo.name")}</strong> ${page.text("ui.demo.text")}</p>
    <input type="hidden" name="back" value="${demo.back()}">
    <label>${page.text("ui.demo.view_as")}
      <select name="country">
        <option value="">${page.text("ui.demo.detected")}</option>
        @for(var country : demo.countries())
          <option value="${country.code()}" selected="${country.current()}">${country.label()}</option>
        @endfor
      </select>
    </label>
    <button>${page.text("ui.demo.show")}</button>
  </form>
</aside>
