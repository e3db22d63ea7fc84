// Form fields that are tied to a key of the draft. Each element with the class "live" has a
// `refresh` function, which is called whenever the draft changes.
import * as draft from "./draft.js";
import {button, el, fillIfChanged, newId, note, options} from "./dom.js";
import {splitKey} from "./outline.js";

export function live(element, refresh) {
  element.classList.add("live");
  element.refresh = refresh;
  refresh();
  return element;
}

export const findingsAt = (key) => draft.check.findings.filter((finding) => `${finding.key}/`.toLowerCase().startsWith(`${key}/`.toLowerCase()));

export const findingNote = (finding) => note(finding.isError ? "bad" : "warn", finding.message);

/** A label, a control and its findings. `show` puts the draft's value into the control, unless it is there. */
export function field(key, label, control, show, body = control) {
  const notes = el("div.notes", {id: newId(), "aria-live": "polite"});
  const undo = button("Undo", () => draft.discard(key).then(() => control.focus()), ".link", `Undo the change to ${label}`);
  const tools = el("div.tools", {}, undo);
  control.id = newId();
  control.setAttribute("aria-describedby", notes.id);
  const element = el("div.field", {"data-key": key}, el("label", {htmlFor: control.id}, label), body, tools, notes);
  show();
  return live(element, () => {
    const findings = findingsAt(key);
    const isContested = draft.site.conflicts.some((conflict) => conflict.edit.key === key) || draft.overtaken().some((change) => change.key === key);
    show();
    undo.hidden = !draft.isChanged(key);
    element.classList.toggle("changed", draft.isChanged(key));
    control.ariaInvalid = findings.some((finding) => finding.isError) ? "true" : null;
    fillIfChanged(notes, findings.map(findingNote), isContested && note("warn", "This was changed elsewhere too. Settle it at the top of the form."));
  });
}

/** A text of the copy. `fallback` gives what visitors see while it is empty. */
export function textField(key, label, kind, fallback = () => "") {
  const control = el(kind === "cell" || kind === "url" ? "input" : "textarea", {
    lang: splitKey(key).first,
    dir: kind === "url" ? "ltr" : "auto",
    oninput: () => draft.set(key, control.value),
    onkeydown: (event) => event.key === "Enter" && kind !== "text" && !event.isComposing && event.preventDefault(),
  });
  if (kind === "cell") control.setAttribute("list", "cell-values");
  const element = field(key, label, control, () => {
    // The server trims a text. Doing so here too would take away a space that was just typed.
    if (control.value.trim() !== draft.value(key).trim()) control.value = draft.value(key);
    control.placeholder = fallback() || {url: "https://… or /path", cell: "no"}[kind] || "";
    control.rows = Math.ceil((control.value || control.placeholder).length / 48) || 1;
  });
  if (kind !== "url" && kind !== "cell") {
    control.addEventListener("focus", () => addWritingTools(element.querySelector(".tools"), control, kind));
  }
  return element;
}

function addWritingTools(tools, control, kind) {
  const wrap = (before, after, filler = "") => {
    const [start, end] = [control.selectionStart, control.selectionEnd];
    control.setRangeText(before + (filler && (control.value.slice(start, end) || filler)) + after, start, end, "end");
    control.focus();
    control.dispatchEvent(new Event("input"));
  };
  const prices = Object.entries(draft.check.prices).map(([name, text]) => [name, `${text} · ${name.replace(/[._]/g, " ")}`]);
  const picker = el("select", {ariaLabel: "Insert a price", onchange: () => insert()}, options([["", "Insert a price"], ...prices]));
  const insert = () => {
    const name = picker.value;
    picker.value = "";
    wrap(`{${name}}`, "");
  };
  const hasMarkup = draft.site.isMarkdown && kind === "text";
  if (tools.querySelector(".writing select")?.length === prices.length + 1) return;
  tools.querySelector(".writing")?.remove();
  tools.prepend(
    el("span.writing", {},
      hasMarkup && button("B", () => wrap("**", "**", "bold"), ".link", "Bold"),
      hasMarkup && button("Link", () => wrap("[", "](https://example.com)", "text"), ".link"),
      picker));
}

/** A key of pricing.yml, as something with `get` and `set`. */
export const setting = (key) => ({
  get: () => draft.json(key),
  set: (value) => draft.set(key, value === undefined || value === "" ? "" : JSON.stringify(value)),
});

/** A one-line input or a select for a key of pricing.yml. */
export function settingField(key, label, control, body) {
  const {get, set} = setting(key);
  control.oninput = () => set(control.value.trim());
  const show = () => {
    const text = typeof get() === "object" ? "" : String(get() ?? "");
    if (control.value.trim() !== text) control.value = text;
    if (control.selectedIndex < 0) control.selectedIndex = Math.max(0, [...control.options].findIndex(({value}) => value === text.toLowerCase()));
  };
  return field(key, label, control, show, body);
}
