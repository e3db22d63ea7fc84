@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@if(!prices.comparison().isEmpty())
  <h2 class="heading" id="compare">${page.text("ui.compare")}</h2>
  <section class="comparison" aria-labelledby="compare" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col"><span class="sr">${page.text("ui.feature")}</span></th>
          @for(var card : prices.cards())
            <th scope="col" class="${card.highlighted() ? "highlighted" : null}">${card.name()}</th>
          @endfor
        </tr>
      </thead>
      <tbody>
        @for(var row : prices.comparison())
          <tr>
            <th scope="row">${row.label()}</th>
            @for(var cell : row.cells())
              @if(cell.isYes() || cell.isNo())
                <td class="${cell.isYes() ? "yes" : "no"}"><span class="sr">${cell.text()}</span></td>
              @else
                <td>${cell.text()}</td>
              @endif
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  </section>
@endif
