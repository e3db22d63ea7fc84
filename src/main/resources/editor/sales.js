// Scheduling sales. Times are shown in the browser's zone, and stored in UTC.
import * as draft from "./draft.js";
import {button, el, fill, fillIfChanged, labelled, options, toast} from "./dom.js";
import {findingNote, findingsAt, live, setting, textField} from "./fields.js";
import {shownText, sourceLanguage} from "./languages.js";
import {copyKey} from "./outline.js";
import {viewAs} from "./preview.js";

const PREFIX = "pricing/sales/";
const DAY_MS = 86400000;

export const saleIds = () => draft.keys(PREFIX).map((key) => key.slice(PREFIX.length));

const toUtc = (time) => new Date(time).toISOString().replace(".000", "");

/** A day alone lasts until its end in UTC. */
function toLocal(written, isEnd) {
  const time = new Date(Date.parse(written) + (isEnd && /^[\d-]{10}$/.test(written) ? DAY_MS : 0));
  return isNaN(time) ? "" : new Date(time - time.getTimezoneOffset() * 60000).toISOString().slice(0, 16);
}

function saleCard(id) {
  const sale = setting(PREFIX + id);
  const write = (name, value) => sale.set({...sale.get(), [name]: value === "" ? undefined : value});
  const control = (label, name, element, read, show = (value) => value ?? "") => {
    element.oninput = () => write(name, read(element.value.trim()));
    return labelled(label, live(element, () => document.activeElement !== element && (element.value = show(sale.get()?.[name]))));
  };
  const time = (label, name) =>
    control(label, name, el("input", {type: "datetime-local"}), (text) => text && toUtc(text), (text) => toLocal(text, name === "until"));
  const paid = draft.site.shape.plans.filter((plan) => plan.isPaid).map((plan) => plan.id);
  const covered = () => [sale.get()?.plans ?? paid].flat();
  const planBox = (plan) => {
    const toggle = () => {
      const next = paid.filter((other) => (other === plan ? box.checked : covered().includes(other)));
      if (next.length) write("plans", next.length === paid.length ? "" : next);
      else box.checked = true;
    };
    const box = el("input", {type: "checkbox", onchange: toggle});
    return el("label.check", {}, live(box, () => (box.checked = covered().includes(plan))), shownText(sourceLanguage(), `plan.${plan}.name`) || plan);
  };
  const durations = new Map([["", "The first payment"], ["3 months", "3 months"], ["6 months", "6 months"], ["12 months", "12 months"], ["forever", "As long as they stay"]]);
  const written = sale.get().duration;
  if (written && !durations.has(written)) durations.set(written, written);
  const names = () => draft.keys("copy/").filter((key) => key.endsWith(`/sale.${id}.name`));
  const remove = () => toast("Removed the sale.", draft.setAll([PREFIX + id, ...names()].map((key) => [key, ""])));
  const notes = el("div.notes", {"aria-live": "polite"});
  return el("section.card", {"data-key": PREFIX + id},
    textField(copyKey(sourceLanguage(), `sale.${id}.name`), "Name of the sale", "line", () => id),
    el("div.row", {},
      control("Percent off", "percent", el("input", {type: "number", min: 1, max: 100}), (text) => text && Number(text), (value) => parseFloat(value) || ""),
      time("Starts", "from"),
      time("Ends", "until")),
    el("div.row", {},
      control("It lowers", "duration", el("select", {}, options([...durations])), String),
      control("Only for links with ?code=", "code", el("input", {placeholder: "For everyone"}), String)),
    el("fieldset", {}, el("legend", {}, "Plans"), paid.map(planBox)),
    live(notes, () => fillIfChanged(notes, findingsAt(PREFIX + id).map(findingNote))),
    el("div.row", {}, button("Preview the sale", () => viewAs({sale: id})), button("Remove the sale", remove, ".link")));
}

function addSale(name) {
  const stem = name.normalize("NFKD").toLowerCase().replace(/[^a-z0-9]+/g, "_").replace(/^[\d_]+/, "").slice(0, 30).replace(/_$/, "") || "sale";
  let id = stem;
  for (let n = 2; draft.value(PREFIX + id) || draft.published(PREFIX + id); n++) id = `${stem}_${n}`;
  const start = new Date().setHours(24, 0, 0, 0);
  const sale = {id, percent: 20, from: toUtc(start), until: toUtc(start + 7 * DAY_MS)};
  draft.setAll([[PREFIX + id, JSON.stringify(sale)], [copyKey(sourceLanguage(), `sale.${id}.name`), name]]);
  viewAs({sale: id});
}

export function salesList() {
  const cards = el("div.stack");
  const name = el("input", {required: true, placeholder: "Spring sale"});
  const add = (event) => {
    event.preventDefault();
    addSale(name.value.trim());
    name.value = "";
  };
  let shown;
  return [
    el("h2", {}, "Sales"),
    el("p.muted", {}, `A published sale starts and ends by itself. Times are in your zone, ${Intl.DateTimeFormat().resolvedOptions().timeZone}.`),
    live(cards, () => {
      const ids = saleIds().sort();
      if (shown !== ids.join()) fill(cards, ids.map(saleCard));
      shown = ids.join();
    }),
    el("form.row", {onsubmit: add}, labelled("A new sale's name", name), el("button", {}, "Schedule a sale")),
  ];
}
