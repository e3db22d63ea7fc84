// The Prices tab: the amounts of pricing.yml, with a row for each currency.
import {get} from "./api.js";
import * as draft from "./draft.js";
import {button, el, fill, fillIfChanged, labelled, select, toast} from "./dom.js";
import {findingNote, findingsAt, live} from "./fields.js";
import {shownText, sourceLanguage} from "./languages.js";
import {review} from "./review.js";
import {salesList} from "./sales.js";

const COLUMNS_AT_ONCE = 8;
const currencyNames = new Intl.DisplayNames("en", {type: "currency"});

let grid;
let product = "";

const keyOf = (cell) => `pricing/${cell.key}`;
const nameOf = (id) => shownText(sourceLanguage(), `plan.${id}.name`) || shownText(sourceLanguage(), `addon.${id}.name`) || id;

/** Anything but a plain number goes as text, for `check` to judge. So does 70.000, which may mean thousands. */
const isPlain = (text) => /^(0|[1-9]\d*)(\.\d+)?$/.test(text) && !/^[1-9]\d{0,2}\.\d{3}$/.test(text);
const toJson = (text) => (isPlain(text) || !text ? text : JSON.stringify(text));

function amountText(json, currency) {
  if (json.startsWith('"')) return JSON.parse(json);
  const [whole, decimals] = json.split(".");
  return decimals ? `${whole}.${decimals.padEnd(grid.decimals[currency] ?? 0, "0")}` : whole;
}

function amountCell(index, currency) {
  const cell = () => grid.rows[index]?.cells[currency];
  if (!cell()) return el("td");
  const key = keyOf(cell());
  const name = `${nameOf(grid.rows[index].product)}, ${grid.rows[index].label}, ${currency}`;
  const input = el("input", {inputMode: "decimal", ariaLabel: name, oninput: () => draft.set(key, toJson(input.value.trim()))});
  const hint = el("div.hint");
  return live(el("td", {"data-key": key}, input, hint), () => {
    const proposal = cell()?.proposal;
    const was = amountText(draft.published(key), currency);
    const amount = amountText(draft.value(key), currency);
    const isBeingTyped = document.activeElement === input && (input.value.trim() === amount || Number(input.value) === Number(amount));
    if (!isBeingTyped) input.value = amount;
    input.classList.toggle("changed", draft.isChanged(key));
    input.ariaInvalid = draft.isChanged(key) && findingsAt(key.replace(/\/[^/]*$/, "")).some((finding) => finding.isError) ? "true" : null;
    fillIfChanged(hint,
      draft.isChanged(key) && was && el("s", {}, was),
      proposal && Number(proposal) !== Number(input.value) && button(`→ ${proposal}`, () => draft.set(key, proposal), ".link", `Use the proposal of ${proposal} for ${name}`));
  });
}

function propose(rows, currencies) {
  const cells = rows.flatMap((row) => currencies.map((currency) => row.cells[currency])).filter((cell) => cell?.proposal);
  if (!cells.length) return toast("There are no proposals, as there are no exchange rates yet.");
  toast("The proposals are in the draft.", draft.setAll(cells.map((cell) => [keyOf(cell), cell.proposal])));
}

function table() {
  const columns = [...grid.rows.keys()].filter((index) => !product || grid.rows[index].product === product);
  const head = (index) => {
    const row = grid.rows[index];
    const name = `${nameOf(row.product)}, ${row.label}`;
    return el("th", {scope: "col"}, el("b", {}, nameOf(row.product)), el("div", {}, row.label),
      button("Use proposals", () => propose([grid.rows[index]], grid.currencies), ".link", `Use proposals for ${name}`));
  };
  const line = (currency) =>
    el("tr", {}, el("th", {scope: "row", title: currencyNames.of(currency)}, currency), columns.map((index) => amountCell(index, currency)));
  return el("div.scroll", {tabIndex: 0, role: "group", ariaLabel: "Amounts"},
    el("table.grid", {}, el("thead", {}, el("tr", {}, el("th", {scope: "col"}, "Currency"), columns.map(head))), el("tbody", {}, grid.currencies.map(line))));
}

function amounts(redraw) {
  if (!grid.rows.length) return el("p.muted", {}, "pricing.yml names existing Prices and has no amounts of its own. Change those in Stripe's Dashboard.");
  const products = [...new Set(grid.rows.map((row) => row.product))];
  const all = grid.rows.length <= COLUMNS_AT_ONCE ? [["", "All plans"]] : [];
  if (!products.includes(product)) product = all.length ? "" : products[0];
  const addable = grid.addable.map((code) => [code, `${code} · ${currencyNames.of(code)}`]);
  const notes = el("div.notes.pinned", {"aria-live": "polite"});
  return [
    el("div.row", {},
      labelled("Show", select([...all, ...products.map((id) => [id, nameOf(id)])], product, (id) => ((product = id), redraw()))),
      addable.length > 0 && labelled("Add a currency", select([["", "Choose…"], ...addable], "", (code) => propose(grid.rows, [code])))),
    el("p.muted", {}, `An arrow marks the amount that today's exchange rate suggests, going by the price in ${grid.currencies[0]}.`),
    table(),
    live(notes, () => fillIfChanged(notes, ["pricing/plans", "pricing/addons"].flatMap(findingsAt).map(findingNote))),
  ];
}

export function pricesView(signal) {
  const body = el("div.stack");
  const redraw = () => fill(body, amounts(redraw));
  // A currency whose amounts have all been cleared keeps its row until the tab is left.
  let currencies = [];
  const load = async () => {
    const next = await get("prices");
    // A price leaves the draft with its last amount, but must stay in the form to be given a new one.
    const rowsOf = (source) => new Map(source.rows.map((row) => [row.key, row]));
    grid = currencies.length ? {...next, rows: [...new Map([...rowsOf(grid), ...rowsOf(next)]).values()]} : next;
    const isSame = currencies.length > 0 && grid.currencies.every((code) => currencies.includes(code));
    grid.currencies = currencies = [...new Set([...currencies, ...grid.currencies])];
    if (isSame) body.querySelectorAll(".live").forEach((element) => element.refresh());
    else redraw();
  };
  const reload = () => load().catch((failure) => toast(failure.message));
  draft.events.addEventListener("checked", reload, {signal});
  reload();
  return [
    el("div.view-head", {}, el("h2", {}, "Prices"), button("Compare with Stripe", () => review({stripe: true}))),
    body,
    salesList(),
  ];
}
