// The Translate tab: the default language beside another, with what is missing or stale.
import {post} from "./api.js";
import * as draft from "./draft.js";
import {button, closeToast, el, fill, fillIfChanged, labelled, languageName, options, select, toast} from "./dom.js";
import {live, textField} from "./fields.js";
import {languages, offer, ownText, shownText, sourceLanguage, stopOffering} from "./languages.js";
import {copyKey, copyLabel, locate, splitKey} from "./outline.js";
import {viewAs, viewer} from "./preview.js";

const FORMS = ["zero", "one", "two", "few", "many", "other"];
const PLURAL = new RegExp(`\\.(${FORMS.join("|")})$`);
/** The same exceptions as those of `check`. */
const SAME_EVERYWHERE = /^(yes|no|\d{1,3})$/i;
const NOT_WORDS = /^((banner|header|footer)\.(.*\.)?url|customer\.\d+\.(name|logo)|quotation\.\d+\.(name|photo))$/;

let filter = "all";

const stemOf = (key) => key.replace(PLURAL, "");
const sourceText = (key) => shownText(sourceLanguage(), key) || shownText(sourceLanguage(), `${stemOf(key)}.other`);

function sourceKeys() {
  const bundled = Object.keys(draft.site.bundled).filter((key) => key.startsWith("copy/en/"));
  const keys = new Set([...draft.keys(`copy/${sourceLanguage()}/`), ...bundled].map((key) => splitKey(key).rest));
  return [...keys].filter((key) => !NOT_WORDS.test(key) && !SAME_EVERYWHERE.test(sourceText(key)));
}

/** A text that counts something gets each plural form that this language has. */
function keysFor(language) {
  const needed = new Intl.PluralRules(language).resolvedOptions().pluralCategories;
  const forms = FORMS.filter((form) => needed.includes(form));
  return [...new Set(sourceKeys().flatMap((key) => (PLURAL.test(key) ? forms.map((form) => `${stemOf(key)}.${form}`) : [key])))];
}

const isMissing = (language, key) => ![key, stemOf(key), `${stemOf(key)}.other`].some((form) => ownText(language, form));
const isStale = (language, key) => draft.check.stale.includes(copyKey(language, key));

function row(language, key) {
  const own = copyKey(language, key);
  const state = el("div.state");
  const source = el("p", {lang: sourceLanguage(), dir: "auto"});
  const stillRight = () => post("still-right", {key: own}).then(() => draft.recheck());
  const element = el("div.translation", {},
    el("div.source", {}, el("span", {}, copyLabel(key)), live(source, () => fillIfChanged(source, sourceText(key)))),
    el("div", {}, textField(own, languageName(language), locate(key)?.kind === "text" ? "text" : "line", () => ownText(language, key)), state));
  element.querySelector("label").append(el("span.sr", {}, `: ${copyLabel(key)}`));
  return live(element, () =>
    fillIfChanged(state,
      isMissing(language, key) && el("span.tag.bad", {}, "Missing"),
      isStale(language, key) && [el("span.tag.warn", {}, "Its source has changed"), button("Still right", stillRight, ".link")]));
}

function chip(language) {
  const counts = el("small");
  const element = button([languageName(language), counts], () => viewAs({language}), ".chip");
  const keys = keysFor(language);
  element.ariaPressed = String(language === viewer.language);
  return live(element, () => {
    const missing = keys.filter((key) => isMissing(language, key)).length;
    const stale = keys.filter((key) => isStale(language, key)).length;
    counts.textContent = [missing && `${missing} missing`, stale && `${stale} stale`].filter(Boolean).join(", ") || "Complete";
    counts.className = missing + stale ? "due" : "";
  });
}

function addLanguage() {
  const known = draft.site.allLanguages.filter((tag) => languageName(tag) !== tag);
  const input = el("input", {list: "languages", required: true, placeholder: "Italian, or pt-BR"});
  const add = (event) => {
    event.preventDefault();
    const text = input.value.trim().replace("_", "-");
    const named = known.find((tag) => languageName(tag).toLowerCase() === text.toLowerCase());
    const isTag = /^[a-z]{2}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(text) && known.includes(text.slice(0, 2).toLowerCase());
    if (!named && !isTag) return toast(`"${text}" is not a language. Pick one from the list, or give a tag such as pt-BR.`);
    const [language] = Intl.getCanonicalLocales(named ?? text);
    closeToast();
    offer(language);
    viewAs({language});
  };
  const names = [...new Set(known.map(languageName))].sort();
  return el("form.row", {onsubmit: add},
    labelled("Add a language", input), el("button", {}, "Add"), el("datalist", {id: "languages"}, options(names.map((name) => [name, ""]))));
}

function table(language) {
  const rows = el("div");
  const show = () => {
    const test = {all: () => true, missing: isMissing, stale: isStale}[filter];
    const keys = keysFor(language).filter((key) => test(language, key));
    const [marketing, ui] = [false, true].map((isInterface) => keys.filter((key) => key.startsWith("ui.") === isInterface));
    const more = el("details.group", {open: filter !== "all"}, el("summary", {}, `Buttons, labels and messages (${ui.length})`));
    more.ontoggle = () => more.children.length === 1 && more.append(el("div.fields", {}, ui.map((key) => row(language, key))));
    fill(rows, marketing.map((key) => row(language, key)), ui.length > 0 && more, !keys.length && el("p.muted", {}, `Nothing is ${filter}.`));
  };
  const stop = () => {
    toast(`${languageName(language)} will no longer be offered, and links to /${language}/pricing will stop working. Its texts are kept.`, stopOffering(language));
    viewAs({language: sourceLanguage()});
  };
  show();
  return [
    el("div.view-head", {},
      labelled("Show", select([["all", "All texts"], ["missing", "Missing"], ["stale", "Stale"]], filter, (picked) => ((filter = picked), show()))),
      button(`Stop offering ${languageName(language)}`, stop, ".link")),
    rows,
  ];
}

export function translateView() {
  const targets = languages().slice(1);
  return [
    el("div.view-head", {}, el("h2", {}, `Translate from ${languageName(sourceLanguage())}`), addLanguage()),
    el("div.chips", {}, targets.map(chip)),
    targets.includes(viewer.language) ? table(viewer.language) : el("p.muted", {}, targets.length ? "Choose a language." : "Add a language to begin."),
  ];
}
