// The Words tab: the copy of one language, in the order of the page.
import * as draft from "./draft.js";
import {el, fill, labelled, languageName, options, select} from "./dom.js";
import {textField} from "./fields.js";
import {languages, shownText, sourceLanguage} from "./languages.js";
import {listEditor} from "./lists.js";
import {copyKey, groups, locate, splitKey} from "./outline.js";
import {pictureField} from "./pictures.js";
import {viewAs, viewer} from "./preview.js";

const open = new Set(["hero"]);

function fieldFor(key, label, kind) {
  const own = copyKey(viewer.language, key);
  const fallback = () => shownText(viewer.language, key);
  return kind === "picture"
    ? pictureField(own, label, {get: () => draft.value(own), set: (file) => draft.set(own, file)})
    : textField(own, label, kind, fallback);
}

/** A group's fields are made when it is first opened, as a large site has thousands. */
function fold(id, title, contents) {
  const body = el("div.fields");
  const element = el("details.group", {"data-group": id}, el("summary", {}, title), body);
  element.show = () => {
    element.open = true;
    if (!body.hasChildNodes()) fill(body, contents());
  };
  element.ontoggle = () => (element.open ? (open.add(id), element.show()) : open.delete(id));
  if (open.has(id)) element.show();
  return element;
}

function groupFold(group, all) {
  return fold(group.id, group.title, () => [
    group.parts.map((part) => (part.prefix ? listEditor(part, fieldFor) : fieldFor(part.key, part.label, part.kind))),
    all.filter((inner) => inner.within === group.id).map((inner) => groupFold(inner, all)),
  ]);
}

function looseKeys() {
  const own = [viewer.language, sourceLanguage()].flatMap((language) => draft.keys(`copy/${language}/`));
  const bundled = Object.keys(draft.site.bundled).filter((key) => [viewer.language, "en"].some((tag) => key.startsWith(`copy/${tag}/`)));
  return [...new Set([...own, ...bundled].map((key) => splitKey(key).rest))].filter((key) => !locate(key)).sort();
}

function interfaceFields() {
  const fields = looseKeys().filter((key) => key.startsWith("ui.")).map((key) => fieldFor(key, key, "line"));
  const filter = ({target}) => {
    for (const field of fields) {
      const control = field.querySelector("textarea");
      field.hidden = !`${field.dataset.key} ${control.value || control.placeholder}`.toLowerCase().includes(target.value.toLowerCase());
    }
  };
  return [labelled("Find a text", el("input", {type: "search", oninput: filter})), fields];
}

function otherFields() {
  const fields = el("div.fields", {}, looseKeys().filter((key) => !key.startsWith("ui.")).map((key) => fieldFor(key, key, "text")));
  const name = el("input", {required: true, pattern: "[a-z0-9_.\\-]+", placeholder: "spring.title"});
  const add = (event) => {
    event.preventDefault();
    fields.append(fieldFor(name.value, name.value, "text"));
    fields.lastElementChild.querySelector("textarea").focus();
    name.value = "";
  };
  return [fields, el("form.row", {onsubmit: add}, labelled("A new key that a template uses", name), el("button", {}, "Add"))];
}

export function wordsView() {
  const all = groups((id) => shownText(sourceLanguage(), `plan.${id}.name`) || id);
  return [
    el("div.view-head", {},
      el("h2", {}, "Words"),
      labelled("Written in", select(languages().map((tag) => [tag, languageName(tag)]), viewer.language, (language) => viewAs({language})))),
    el("p.muted", {}, "Click any text in the preview to edit it."),
    all.filter((group) => !group.within).map((group) => groupFold(group, all)),
    fold("ui", "Buttons, labels and messages", interfaceFields),
    fold("other", "Other texts", otherFields),
    el("datalist", {id: "cell-values"}, options([["yes", "A tick"], ["no", "A dash"]])),
  ];
}

/** Opens the groups that hold this copy key. */
export function unfold(key) {
  const group = locate(key)?.group ?? {id: key.startsWith("ui.") ? "ui" : "other"};
  for (const id of [group.within, group.id].filter(Boolean)) {
    document.querySelector(`[data-group="${CSS.escape(id)}"]`)?.show();
  }
}
