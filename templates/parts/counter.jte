@import dev.pricefront.web.view.*
@param Options.Counter counter
@param boolean required = false
<input id="${counter.id()}" name="${counter.field()}" type="number" inputmode="numeric" autocomplete="off" required="${required}" min="${counter.min()}" max="${counter.max()}" value="${counter.value()}" data-least="${counter.least()}">
