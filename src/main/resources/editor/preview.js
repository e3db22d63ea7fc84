// The page beside the form. It is fetched and swapped in, so that it keeps its scroll and runs no script.
import {base, request} from "./api.js";
import * as draft from "./draft.js";
import {byId, el, fill, labelled, languageName, select} from "./dom.js";
import {languages, shownText, sourceLanguage} from "./languages.js";

/** The marks that TextMarks.java puts after each text. */
const MARK = /\u2064([\u2060-\u2063]+)\u2064/g;
const WIDTHS = [["1280", "Desktop"], ["768", "Tablet"], ["360", "Phone"]];

const frame = document.querySelector("#stage iframe");
const countryNames = new Intl.DisplayNames("en", {type: "region"});

/** Whom the preview is shown as. `query` holds what was clicked in it, such as the interval. */
export const viewer = {country: "any", language: "", page: "pricing", width: innerWidth < 600 ? "360" : "1280", scheme: "", sale: "", query: ""};

/** Fires "language", and "pick" with the `detail` of a click: a copy `key`, a `plan` whose price it was, or `isBrand`. */
export const previewEvents = new EventTarget();

let currentKey = "";
let latest = 0;

export const pagePath = () => `${viewer.country}/${viewer.language}/${viewer.page}`;

export function viewAs(changes) {
  Object.assign(viewer, changes.country ? {query: ""} : {}, changes);
  if (changes.language) previewEvents.dispatchEvent(new Event("language"));
  showTools();
  fit();
  reload();
}

function showTools() {
  const sales = draft.keys("pricing/sales/").map((key) => key.split("/")[2]);
  const countries = draft.site.countries.map((code) => [code, countryNames.of(code)]).sort((a, b) => a[1].localeCompare(b[1]));
  const tool = (label, name, pairs) => {
    const control = Object.assign(select(pairs, viewer[name], (value) => viewAs({[name]: value})), {name});
    return pairs.length > 1 && labelled(label, control);
  };
  const focused = byId("preview-tools").querySelector(":focus")?.name;
  if (!sales.includes(viewer.sale)) viewer.sale = "";
  fill(byId("preview-tools"),
    tool("Country", "country", [["any", "Unknown"], ...countries]),
    tool("Language", "language", languages().map((tag) => [tag, languageName(tag)])),
    tool("Page", "page", draft.check.pages.map((name) => [name, name])),
    tool("When", "sale", [["", "Now"], ...sales.map((id) => [id, `During ${shownText(sourceLanguage(), `sale.${id}.name`) || id}`])]),
    tool("Screen", "width", WIDTHS),
    tool("Colours", "scheme", [["", "As yours"], ["light", "Light"], ["dark", "Dark"]]));
  if (focused) byId("preview-tools").querySelector(`[name=${focused}]`)?.focus();
}

/** The page keeps its true width, and is scaled down to the room that there is. */
function fit() {
  const stage = byId("stage");
  const scale = Math.min(1, stage.clientWidth / viewer.width) || 1;
  Object.assign(frame.style, {
    width: `${viewer.width}px`,
    height: `${stage.clientHeight / scale}px`,
    left: `${(stage.clientWidth - viewer.width * scale) / 2}px`,
    transform: `scale(${scale})`,
    colorScheme: viewer.scheme,
  });
}

async function reload() {
  const turn = ++latest;
  await draft.save();
  const query = new URLSearchParams(viewer.query);
  if (viewer.sale) query.set("sale", viewer.sale);
  const response = await request(`${base}/admin/edit/preview/${pagePath()}?${query}`).catch(() => null);
  const html = response?.ok && (await response.text());
  if (html && turn === latest) await swapIn(new DOMParser().parseFromString(html, "text/html"), turn);
}

async function swapIn(page, turn) {
  const shown = frame.contentDocument;
  const sheets = [...page.querySelectorAll("link[rel=stylesheet]")].map((link) => link.getAttribute("href"));
  const own = [...sheets.filter((href) => href.startsWith(`${base}/admin/`)), `${base}/admin/edit/files/frame.css`];
  const old = [...shown.querySelectorAll("link, meta")];
  const isSame = own.join() === old.filter((tag) => tag.rel).map((link) => link.getAttribute("href")).join();
  if (!isSame) {
    await Promise.all(own.map((href) => new Promise((done) => shown.head.append(el("link", {rel: "stylesheet", href, onload: done, onerror: done})))));
    old.forEach((tag) => tag.remove());
  }
  if (turn !== latest) return;
  page.querySelectorAll("script, noscript").forEach((element) => element.remove());
  readMarks(page);
  const opened = [...shown.querySelectorAll("details")].map((details) => details.open);
  page.querySelectorAll("details").forEach((details, index) => (details.open = opened[index] ?? details.open));
  Object.assign(shown.documentElement, {lang: page.documentElement.lang, dir: page.documentElement.dir});
  shown.body.replaceWith(page.body);
  highlight(currentKey, false);
}

function readMarks(page) {
  const texts = page.createTreeWalker(page.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const node = texts.currentNode;
    const keys = [...node.data.matchAll(MARK)].map(([, digits]) => decode(digits));
    if (!keys.length) continue;
    node.data = node.data.replace(MARK, "");
    // The mark of a text that ends in bold or a link stands alone after it.
    const holder = node.parentElement;
    if (!holder.dataset.editKey || holder.dataset.editKey.startsWith("ui.")) holder.dataset.editKey = keys.find((key) => !key.startsWith("ui.")) ?? keys.at(-1);
  }
  for (const element of page.querySelectorAll("[aria-label], [alt], [title]")) {
    for (const attribute of element.attributes) attribute.value = attribute.value.replace(MARK, "");
  }
}

function decode(digits) {
  const bytes = digits.match(/.{4}/g).map((four) => [...four].reduce((sum, digit) => sum * 4 + digit.charCodeAt(0) - 0x2060, 0));
  return new TextDecoder().decode(new Uint8Array(bytes));
}

/** Outlines the text with this copy key. */
export function highlight(key, scroll = true) {
  const shown = frame.contentDocument;
  currentKey = key;
  shown.querySelectorAll("[data-edit-current]").forEach((element) => element.removeAttribute("data-edit-current"));
  const matches = [...shown.querySelectorAll(`[data-edit-key="${CSS.escape(key)}"]:not(.sr)`)];
  matches.forEach((element) => element.setAttribute("data-edit-current", ""));
  if (!scroll || !matches.length) return;
  if (!matches[0].closest("summary")) matches[0].closest("details")?.setAttribute("open", "");
  const {top, bottom} = matches[0].getBoundingClientRect();
  const view = frame.contentWindow;
  if (top < 0 || bottom > view.innerHeight) view.scrollBy({top: top - view.innerHeight / 3, behavior: "smooth"});
}

/** A link to another state of the page is followed. Any other click goes to the text's field. */
function onClick(event) {
  const link = event.target.closest("a[href]");
  const url = link && new URL(link.getAttribute("href"), location.href);
  const [language, page] = url?.pathname.startsWith(`${base}/admin/edit/preview/`) ? url.pathname.slice(base.length).split("/").slice(5) : [];
  const isBrand = Boolean(link?.closest("header") && link.querySelector("img"));
  const isCaption = event.target.closest("label")?.control?.type === "number" && !event.target.closest("input");
  if (link || isCaption || event.target.closest("button")) event.preventDefault();
  if (!isBrand && page && languages().includes(language)) return viewAs({...(language !== viewer.language && {language}), page, query: url.search});
  const detail = {isBrand, key: event.target.closest("[data-edit-key]")?.dataset.editKey, plan: event.target.closest("[data-plan]")?.dataset.plan};
  if (!event.target.closest("select, input, .menu")) previewEvents.dispatchEvent(new CustomEvent("pick", {detail}));
}

/** A currency, a slider or a count. */
function onChange({target}) {
  const query = new URLSearchParams(viewer.query);
  query.set(target.name, target.type === "checkbox" && !target.checked ? "0" : target.value);
  viewAs({query: query.toString()});
}

export async function startPreview() {
  if (frame.contentDocument.title !== "Preview") await new Promise((done) => (frame.onload = done));
  frame.contentDocument.addEventListener("click", onClick);
  frame.contentDocument.addEventListener("change", onChange);
  frame.contentDocument.addEventListener("submit", (event) => event.preventDefault());
  new ResizeObserver(fit).observe(byId("stage"));
  let offered;
  draft.events.addEventListener("checked", () => {
    const tools = [languages(), draft.check.pages, draft.keys("pricing/sales/")].join();
    if (tools !== offered) showTools();
    offered = tools;
    byId("preview-note").hidden = !draft.hasErrors();
    if (!draft.hasErrors()) reload();
  });
}
