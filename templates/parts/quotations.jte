@import dev.pricefront.web.view.*
@param Page page
!{var quotations = page.brand().quotations();}
@if(!quotations.isEmpty())
  @if(!page.brand().quotationsTitle().isEmpty())
    <h2 class="heading">${page.brand().quotationsTitle().inline()}</h2>
  @endif
  <div class="quotations">
    @for(var quotation : quotations)
      <figure>
        <blockquote dir="auto">${quotation.text()}</blockquote>
        @if(!quotation.name().isEmpty() || !quotation.role().isEmpty() || !quotation.photo().isEmpty())
          <figcaption>
            @if(!quotation.photo().isEmpty())
              <img src="${quotation.photo()}" alt="" width="40" height="40" loading="lazy">
            @endif
            <p><bdi>${quotation.name()}</bdi> <small>${quotation.role().inline()}</small></p>
          </figcaption>
        @endif
      </figure>
    @endfor
  </div>
@endif
