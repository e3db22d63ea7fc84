@import dev.pricefront.web.admin.view.*
@param Block.Cell cell
@param dev.pricefront.plumbing.BasePath base
@if(cell.kind() == Block.Cell.Kind.BUTTON)
  <form method="post" action="${base.to(cell.url())}"><button>${cell.text()}</button></form>
@elseif(!cell.url().isEmpty())
  <a href="${base.to(cell.url())}">${cell.text()}</a>
@elseif(cell.tone() != Block.Tone.PLAIN)
  <span class="tag ${cell.tone().css()}">${cell.text()}</span>
@else
  ${cell.text()}
@endif
@if(!cell.remark().isEmpty())
  <small>${cell.remark()}</small>
@endif
