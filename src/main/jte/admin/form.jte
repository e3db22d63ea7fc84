@import dev.pricefront.web.admin.view.*
@param Block.Form form
@param dev.pricefront.plumbing.BasePath base
<form class="row" method="${form.method()}" action="${base.to(form.action())}">
  @for(var field : form.fields())
    @if(field.label().isEmpty())
      <input type="hidden" name="${field.name()}" value="${field.value()}">
    @elseif(field.options().isEmpty())
      <label>${field.label()} <input name="${field.name()}" value="${field.value()}"></label>
    @else
      <label>${field.label()}
        <select name="${field.name()}">
          @for(var option : field.options().entrySet())
            <option value="${option.getKey()}" selected="${option.getKey().equals(field.value())}">${option.getValue()}</option>
          @endfor
        </select>
      </label>
    @endif
  @endfor
  <button class="primary">${form.button()}</button>
</form>
