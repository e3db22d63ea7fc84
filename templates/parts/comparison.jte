@import dev.pricefront.web.view.*
@param Page page
@param Prices prices
@if(!prices.comparison().isEmpty())
  !{var section = prices.sections().get(0);}
  !{var id = section.title().isEmpty() ? "compare" : "compare-" + section.id();}
  <h2 class="heading" id="${id}">${page.text("ui.compare")}@if(!section.title().isEmpty())<span class="sr">: ${section.title()}</span>@endif</h2>
  <section class="comparison" aria-labelledby="${id}" tabindex="0">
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
          @if(!row.heading().isEmpty())
            <tr class="row-group"><th scope="colgroup" colspan="${row.cells().size() + 1}"><span>${row.heading()}</span></th></tr>
          @endif
          <tr>
            <th scope="row">${row.richLabel()}@if(!row.note().isEmpty()) <small>${row.richNote().inline()}</small>@endif</th>
            @for(var cell : row.cells())
              @if(cell.isYes() || cell.isNo())
                <td class="${cell.isYes() ? "yes" : "no"}"><span class="sr">${cell.text()}</span>@if(!cell.note().isEmpty()) <small>${cell.richNote().inline()}</small>@endif</td>
              @else
                <td>${cell.richText()}@if(!cell.note().isEmpty()) <small>${cell.richNote().inline()}</small>@endif</td>
              @endif
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  </section>
@endif
