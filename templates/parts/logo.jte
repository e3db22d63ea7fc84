@import dev.pricefront.web.view.*
@param Page page
!{var brand = page.brand();}
@if(brand.wordmark().isPresent() || brand.logo().isPresent())
  !{var isWordmark = brand.wordmark().isPresent();}
  !{var picture = brand.wordmark().or(brand::logo).get();}
  <a class="brand" href="${brand.home()}">
    <picture>
      @if(!picture.dark().isEmpty())
        <source media="(prefers-color-scheme: dark)" srcset="${picture.dark()}">
      @endif
      @if(isWordmark)
        <img src="${picture.url()}" alt="${page.siteName()}" height="32">
      @else
        <img src="${picture.url()}" alt="" width="32" height="32">
      @endif
    </picture>
    @if(!isWordmark)
      <bdi>${page.siteName()}</bdi>
    @endif
  </a>
@else
  <a class="brand" href="${brand.home()}"><img src="${brand.icon()}" alt="" width="28" height="28"><bdi>${page.siteName()}</bdi></a>
@endif
