// Small helpers that build the editor's elements. Text is only ever set as text.

export const byId = (id) => document.getElementById(id);

/** `el("p.note", {hidden: true}, "Text")`. A name is a listener if it begins with "on", an attribute if it has a hyphen, and else a property. */
export function el(name, properties = {}, ...children) {
  const [tag, ...classes] = name.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  element.append(...children.flat(Infinity).filter(Boolean));
  for (const [key, value] of Object.entries(properties)) {
    if (key.startsWith("on")) element.addEventListener(key.slice(2), value);
    else if (key.includes("-") || key === "role" || key === "list") element.setAttribute(key, value);
    else element[key] = value;
  }
  return element;
}

export function fill(parent, ...children) {
  parent.replaceChildren(...children.flat(Infinity).filter(Boolean));
}

/** As `fill`, but it leaves the focus and screen readers alone if the words are the same. */
export function fillIfChanged(parent, ...children) {
  const next = el("div", {}, children);
  if (next.textContent !== parent.textContent) parent.replaceChildren(...next.childNodes);
}

let lastId = 0;
export const newId = () => `e${++lastId}`;

/** `style`: classes, each after a dot. A failure of the action is shown. */
export function button(text, action, style = "", label = "") {
  const element = el(`button${style}`, {type: "button", onclick: reporting(action)}, text);
  if (label) element.title = element.ariaLabel = label;
  return element;
}

/** Ignores a second call while the first is running, as after a double click. */
export function reporting(action) {
  let isRunning = false;
  return async (event) => {
    if (isRunning) return;
    isRunning = true;
    closeToast();
    try {
      await action(event);
    } catch (failure) {
      toast(failure.message);
    } finally {
      isRunning = false;
    }
  };
}

export const options = (pairs) => pairs.map(([value, text]) => el("option", {value}, text));

export function select(pairs, value, onPick) {
  return el("select", {value, onchange: (event) => onPick(event.target.value)}, options(pairs));
}

export const labelled = (text, control) => el("label.labelled", {}, el("span", {}, text), control);

export const note = (tone, ...children) => el(`div.note.${tone}`, {}, children);

export const count = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const closeToast = () => fill(byId("toast"));

let toastTimer;
export function toast(text, undo) {
  fill(byId("toast"), el("div", {}, text, undo && button("Undo", undo)));
  clearTimeout(toastTimer);
  toastTimer = setTimeout(closeToast, 10000);
}

export function dialog(title, ...children) {
  const heading = el("h2", {id: newId()}, title);
  const element = el("dialog", {"aria-labelledby": heading.id, onclose: () => element.remove()}, heading, children);
  document.body.append(element);
  element.showModal();
  return element;
}

const languages = new Intl.DisplayNames("en", {type: "language"});
export const languageName = (tag) => languages.of(tag);

export const timeText = (time) => new Date(time).toLocaleString("en-GB", {dateStyle: "medium", timeStyle: "short"});
