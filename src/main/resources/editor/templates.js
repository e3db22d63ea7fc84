// The Templates tab: the Ace code editor, with each finding at its line.
import {base} from "./api.js";
import * as draft from "./draft.js";
import {button, el, fillIfChanged, labelled, note, select, toast} from "./dom.js";
import {findingsAt, live} from "./fields.js";

const FILES = `${base}/admin/edit/files`;

let current = "template/pages/pricing.jte";
let loading;

const bundled = (key) => draft.site.bundled[key] ?? "";
const source = (key) => draft.value(key) || bundled(key);

export function openTemplate(key) {
  current = key;
}

function loadAce() {
  const add = (tag, properties) => new Promise((onload, onerror) => document.head.append(el(tag, {...properties, onload, onerror})));
  return (loading ??= (async () => {
    await Promise.all([add("link", {rel: "stylesheet", href: `${FILES}/ace.css`}), add("script", {src: `${FILES}/ace.js`})]);
    ace.config.set("useStrictCSP", true);
    await add("script", {src: `${FILES}/mode-html.js`});
  })());
}

function codeEditor(signal) {
  const key = current;
  const box = el("div.code");
  const notes = el("div.notes.pinned", {"aria-live": "polite"});
  let editor;
  let isShowing = false;
  const refresh = () => {
    const findings = findingsAt(key);
    const goTo = (line) => button(`Line ${line}`, () => (editor.gotoLine(line), editor.focus()), ".link");
    fillIfChanged(notes, findings.map(({isError, line, message}) => note(isError ? "bad" : "warn", line > 0 && [goTo(line), " "], message)));
    if (!editor) return;
    editor.session.setAnnotations(findings.map(({isError, line, message}) => ({row: Math.max(0, line - 1), text: message, type: isError ? "error" : "warning"})));
    if (editor.getValue() !== source(key) && (!editor.isFocused() || editor.getValue().trim())) {
      isShowing = true;
      editor.setValue(source(key), -1);
      isShowing = false;
    }
  };
  loadAce().then(() => {
    editor = ace.edit(box, {value: source(key), useWorker: false, tabSize: 2, wrap: true, showPrintMargin: false, showFoldWidgets: false, newLineMode: "unix", enableKeyboardAccessibility: true});
    editor.session.setMode("ace/mode/html");
    editor.textInput.getElement().ariaLabel = `Source of ${key.replace("template/", "")}`;
    editor.on("change", () => {
      const text = editor.getValue();
      if (!isShowing) draft.set(key, text === bundled(key) && !draft.published(key) ? "" : text);
    });
    signal.addEventListener("abort", () => editor.destroy());
    refresh();
  }, () => toast("The code editor could not be loaded. Reload the page."));
  return live(el("div.stack", {"data-key": key}, box, notes), refresh);
}

export function templatesView(signal, redraw) {
  const keys = [...new Set([...draft.keys("template/"), ...Object.keys(draft.site.bundled).filter((key) => key.startsWith("template/")), current])].sort();
  const name = el("input", {required: true, pattern: "([\\w\\-]+/)*\\w[\\w\\-]*\\.jte", placeholder: "pages/spring.jte"});
  const open = (key) => (openTemplate(key), redraw());
  const create = (event) => {
    event.preventDefault();
    open(`template/${name.value}`);
  };
  const remove = () => toast(bundled(current) ? "The template is Pricefront's own again." : "Removed the template.", draft.set(current, ""));
  return [
    el("div.view-head", {}, el("h2", {}, "Templates"), button(bundled(current) ? "Go back to Pricefront's own" : "Remove this template", remove, ".link")),
    el("form.row", {onsubmit: create},
      labelled("File", select(keys.map((key) => [key, key.replace("template/", "")]), current, open)),
      labelled("A new file", name),
      el("button", {}, "Create")),
    el("p.muted", {}, "Each change is compiled and tried before the preview shows it, which takes a few seconds. Press Escape to leave the code."),
    codeEditor(signal),
  ];
}
