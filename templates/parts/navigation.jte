@import dev.pricefront.web.view.*
@param Page page
!{var links = page.brand().headerLinks();}
!{var button = page.brand().headerButton();}
@if(!links.isEmpty() || button.isPresent())
  <nav class="navigation">
    @for(var link : links)
      <a href="${link.url()}">${link.label()}</a>
    @endfor
    @if(button.isPresent())
      <a class="button primary" href="${button.get().url()}">${button.get().label()}</a>
    @endif
  </nav>
@endif
