@import dev.pricefront.web.view.admin.*
@param Block.Table table
@if(table.rows().isEmpty())
  <p class="muted">None.</p>
@else
  <section class="scroll" aria-label="${table.label()}" tabindex="0">
    <table>
      <thead>
        <tr>
          @for(var i = 0; i < table.heads().size(); i++)
            <th scope="col" class="${table.isNumeric(i) ? "number" : null}">${table.heads().get(i)}</th>
          @endfor
        </tr>
      </thead>
      <tbody>
        @for(var row : table.rows())
          <tr>
            @for(var cell : row)
              <td class="${cell.numeric() ? "number" : null}">@template.admin.cell(cell = cell)</td>
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  </section>
@endif
