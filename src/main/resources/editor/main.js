// Starts the editor, and switches between its tabs.
import {showAttention} from "./attention.js";
import {brandView} from "./brand.js";
import * as draft from "./draft.js";
import {byId, el, fill, note, reporting, toast} from "./dom.js";
import {historyView} from "./history.js";
import {languages, sourceLanguage} from "./languages.js";
import {copyKey, splitKey} from "./outline.js";
import {highlight, previewEvents, startPreview, viewAs, viewer} from "./preview.js";
import {pricesView} from "./prices.js";
import {review} from "./review.js";
import {share} from "./share.js";
import {openTemplate, templatesView} from "./templates.js";
import {translateView} from "./translate.js";
import {unfold, wordsView} from "./words.js";

const TABS = {
  words: {title: "Words", view: wordsView},
  translate: {title: "Translate", view: translateView},
  brand: {title: "Brand", view: brandView},
  prices: {title: "Prices", view: pricesView, needs: "mayPrices"},
  templates: {title: "Templates", view: templatesView, needs: "mayTemplates"},
  history: {title: "History", view: historyView},
};

let leaving = new AbortController();

const tabs = () => Object.keys(TABS).filter((id) => !TABS[id].needs || draft.site[TABS[id].needs]);
const currentTab = () => tabs().find((id) => location.hash === `#${id}`) ?? "words";

function render() {
  const tab = currentTab();
  leaving.abort();
  leaving = new AbortController();
  if (document.body.dataset.tab !== tab) byId("form").scrollTop = 0;
  document.body.dataset.tab = tab;
  if (!byId("tabs").hasChildNodes()) fill(byId("tabs"), tabs().map((id) => el("a", {href: `#${id}`}, TABS[id].title)));
  for (const link of byId("tabs").children) link.ariaCurrent = link.hash === `#${tab}` ? "page" : null;
  fill(byId("view"), TABS[tab].view(leaving.signal, render));
}

function refresh() {
  const changes = draft.changedKeys().length;
  const state = draft.unsaved().length ? "Not saved" : draft.isSaving() ? "Saving…" : changes ? "Draft saved" : "Nothing to publish";
  byId("status").textContent = draft.trouble ? `${draft.trouble} Your changes are kept in this browser.` : state;
  byId("status").classList.toggle("trouble", Boolean(draft.trouble) || draft.unsaved().length > 0);
  showAttention(byId("attention"), goTo);
  document.querySelectorAll("#view .live").forEach((element) => element.refresh());
}

function showPane(pane) {
  document.body.dataset.showing = pane;
  byId("switch").textContent = pane === "form" ? "Preview" : "Form";
}

function openTab(tab) {
  if (tab === currentTab()) return;
  history.pushState(null, "", `#${tab}`);
  render();
}

const fieldOf = (key) => document.querySelector(`#view [data-key="${CSS.escape(key)}"]`);

/** Opens the tab and the group that hold a key, and puts the cursor there. */
function goTo(key) {
  const {kind, first, rest} = splitKey(key);
  showPane("form");
  if (kind === "copy") {
    if (first !== viewer.language && languages().includes(first)) viewAs({language: first});
    if (!fieldOf(key)) openTab("words");
    unfold(rest);
  } else if (kind === "language") {
    openTab("translate");
    viewAs({language: languages().includes(first) ? first : viewer.language});
  } else if (kind === "template") {
    openTemplate(key);
    openTab("templates");
    render();
  } else {
    openTab(kind === "pricing" && !["brand", "site"].includes(first) ? "prices" : "brand");
  }
  const field = fieldOf(key) ?? fieldOf(key.replace(/\/[^/]*$/, ""));
  for (let fold = field?.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
  field?.removeAttribute("hidden");
  field?.scrollIntoView({block: "center"});
  field?.querySelector("textarea, select, input:not([type=color])")?.focus({preventScroll: true});
}

function onPick({detail: {key, plan, isBrand}}) {
  if (plan && draft.site.mayPrices) goTo(`pricing/plans/${plan}`);
  else if (plan) toast("Only the admin can change prices.");
  else if (key) goTo(copyKey(viewer.language, key));
  else if (isBrand) goTo("pricing/site/name");
}

/** A colleague's publication changes values in place, so that the cursor stays where it is. */
let shape;
let revision;
function onLoad() {
  const next = JSON.stringify([draft.site.shape, draft.site.languages]);
  if (!languages().includes(viewer.language)) viewer.language = sourceLanguage();
  const isNew = revision !== draft.site.revision;
  if (next !== shape || (isNew && currentTab() === "history")) render();
  revision = draft.site.revision;
  document.querySelector("h1 a").textContent = draft.site.siteName;
  shape = next;
  byId("who").textContent = draft.site.name;
  byId("admin").hidden = !draft.site.mayPrices;
}

async function start() {
  draft.events.addEventListener("load", onLoad);
  draft.events.addEventListener("change", refresh);
  await startPreview();
  await draft.load();
  previewEvents.addEventListener("language", () => ["words", "translate"].includes(currentTab()) && render());
  previewEvents.addEventListener("pick", onPick);
  // Another window may have changed the draft.
  document.addEventListener("visibilitychange", () => document.hidden || draft.load().catch(() => {}));
  addEventListener("hashchange", () => (showPane("form"), render()));
  byId("view").addEventListener("focusin", ({target}) => highlight(splitKey(target.closest("[data-key]")?.dataset.key ?? "").rest));
  byId("switch").onclick = () => showPane(document.body.dataset.showing === "form" ? "preview" : "form");
  byId("publish").onclick = () => review();
  byId("share").onclick = reporting(share);
}

start().catch((failure) => fill(byId("view"), note("bad", `The editor cannot start. ${failure.message}`)));
