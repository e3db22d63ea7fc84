// The Brand tab: name, colour, pictures, fonts, and the order of the page's sections.
import * as draft from "./draft.js";
import {button, el, fill, fillIfChanged, newId, options} from "./dom.js";
import {findingNote, findingsAt, live, setting, settingField} from "./fields.js";
import {FONT, files, pictureField, uploadButton, uploadList} from "./pictures.js";

const SECTIONS = {hero: "Headline", plans: "Plans", comparison: "Comparison", customers: "Customers", quotations: "Quotations", questions: "Questions"};
const REQUIRED = ["hero", "plans"];

const brand = (name) => `pricing/brand/${name}`;

function accentField() {
  const accent = setting(brand("accent"));
  const picker = el("input", {type: "color", ariaLabel: "Pick the accent colour", oninput: () => accent.set(picker.value)});
  const text = el("input", {placeholder: "#4f46e5"});
  live(picker, () => (picker.value = /^#[\da-f]{6}$/i.test(accent.get()) ? accent.get() : text.placeholder));
  return settingField(brand("accent"), "Accent colour", text, el("div.inline", {}, picker, text));
}

/** One picture, and if wanted another for dark pages. */
function picturePair(name, label) {
  const {get, set} = setting(brand(name));
  const light = () => get()?.light ?? get() ?? "";
  const dark = () => get()?.dark ?? "";
  const write = (one, other) => set(one && other ? {light: one, dark: other} : one);
  const second = pictureField(brand(name), `${label} on a dark page`, {get: dark, set: (file) => write(light(), file)});
  const optional = el("div", {}, second);
  return [
    pictureField(brand(name), label, {get: light, set: (file) => write(file, dark())}),
    live(optional, () => (optional.hidden = !light())),
  ];
}

function fontField(name, label) {
  const font = setting(brand(name));
  const choices = el("datalist", {id: newId()});
  const input = el("input", {list: choices.id});
  live(choices, () => {
    input.placeholder = typeof font.get() === "object" ? (font.get().family ?? font.get().file) : "Georgia, serif";
    fillIfChanged(choices, options([...files(FONT), "Georgia, serif", "system-ui, sans-serif"].map((text) => [text, text])));
  });
  return settingField(brand(name), label, input, el("div.inline", {}, input, choices, uploadButton(label, FONT, font.set)));
}

function sectionList() {
  const sections = setting(brand("sections"));
  const order = () => (sections.get() ?? Object.keys(SECTIONS)).map((name) => name.toLowerCase());
  const list = el("ol.sections");
  const change = (next, focus) => {
    sections.set(next);
    (list.querySelector(`${focus}:enabled`) ?? list.querySelector(":enabled")).focus();
  };
  const item = (name) => {
    const index = order().indexOf(name);
    const move = (step, sign, word) => {
      const action = () => change(order().with(index, order()[index + step]).with(index + step, name), `[data-section=${name}] .${word}`);
      return Object.assign(button(sign, action, `.icon.${word}`, `Move ${SECTIONS[name]} ${word}`), {disabled: index < 0 || !order()[index + step]});
    };
    const toggle = () => change(index < 0 ? [...order(), name] : order().toSpliced(index, 1), `[data-section=${name}] input`);
    return el("li", {"data-section": name},
      el("label.check", {}, el("input", {type: "checkbox", checked: index >= 0, disabled: REQUIRED.includes(name), onchange: toggle}), SECTIONS[name]),
      move(-1, "↑", "up"), move(1, "↓", "down"));
  };
  const notes = el("div.notes");
  let shown;
  return live(el("div", {"data-key": brand("sections")}, list, notes), () => {
    if (shown !== order().join()) fill(list, [...new Set([...order(), ...Object.keys(SECTIONS)])].map(item));
    shown = order().join();
    fillIfChanged(notes, findingsAt(brand("sections")).map(findingNote));
  });
}

const card = (title, ...children) => el("section.card", {}, el("h3", {}, title), children);

export function brandView() {
  const themes = options([["", "As the visitor prefers"], ["light", "Always light"], ["dark", "Always dark"]]);
  return [
    el("h2", {}, "Brand"),
    card("Name and colour",
      settingField("pricing/site/name", "Name", el("input", {placeholder: draft.site.siteName})),
      accentField(),
      settingField(brand("theme"), "Light or dark", el("select", {}, themes)),
      settingField(brand("home"), "Where the logo leads", el("input", {placeholder: "https://example.com"}))),
    card("Pictures",
      picturePair("logo", "Logo"),
      picturePair("wordmark", "Wordmark, in place of logo and name"),
      pictureField(brand("icon"), "Icon in the browser's tab", setting(brand("icon"))),
      pictureField(brand("share_image"), "Picture for link previews, 1200 by 630", setting(brand("share_image")))),
    card("Fonts", fontField("font", "Font of the text"), fontField("heading_font", "Font of headings")),
    card("Sections of the page", el("p.muted", {}, "A section shows once it has words."), sectionList()),
    card("Uploaded files", uploadList(), uploadButton("a file", /./, () => {})),
  ];
}
