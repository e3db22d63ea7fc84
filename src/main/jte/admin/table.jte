@import dev.pricefront.web.admin.view.*
@param Block.Table table
@param dev.pricefront.plumbing.BasePath base
@if(table.rows().isEmpty())
  <p class="muted">None.</p>
@else
  <section class="scroll" aria-label="${table.label()}" tabindex="0">
    <table class="${table.isNumeric(1) ? null : "records"}">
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
            @for(var i = 0; i < row.size(); i++)
              <td class="${row.get(i).numeric() ? "number" : null}" data-label="${table.heads().get(i)}"><div>@template.admin.cell(cell = row.get(i), base = base)</div></td>
            @endfor
          </tr>
        @endfor
      </tbody>
    </table>
  </section>
@endif
