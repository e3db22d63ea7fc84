@import dev.pricefront.web.view.*
@param Page page
!{var customers = page.brand().customers();}
@if(!customers.isEmpty())
  <div class="customers">
    @if(!page.brand().customersTitle().isEmpty())
      <h2>${page.brand().customersTitle().inline()}</h2>
    @endif
    <ul>
      @for(var customer : customers)
        @if(customer.logo().isEmpty())
          <li><bdi>${customer.name()}</bdi></li>
        @else
          <li><img src="${customer.logo()}" alt="${customer.name()}" width="128" height="36" loading="lazy"></li>
        @endif
      @endfor
    </ul>
  </div>
@endif
