// The draft's languages, and what each shows for a key.
import * as draft from "./draft.js";
import {copyKey, splitKey} from "./outline.js";

const LISTED = "pricing/site/languages";

export const sourceLanguage = () => draft.site.languages[0];

/** Those that visitors are offered, with the default first. */
export function languages() {
  const listed = draft.isChanged(LISTED) ? draft.json(LISTED) : undefined;
  const added = draft.changedKeys().filter((key) => key.startsWith("language/") && draft.value(key)).map((key) => splitKey(key).name);
  return [...new Set([sourceLanguage(), ...(listed ?? [...draft.site.languages, ...added])])];
}

export function offer(tag) {
  const listed = draft.value(LISTED) ? [[LISTED, JSON.stringify([...new Set([...languages(), tag])])]] : [];
  draft.setAll([[`language/${tag}`, "yes"], ...listed]);
}

/** Its texts are kept. Returns a function that undoes this. */
export function stopOffering(tag) {
  const isEmpty = !draft.published(`language/${tag}`) && !draft.keys(`copy/${tag}/`).length;
  return draft.setAll([[LISTED, JSON.stringify(languages().filter((other) => other !== tag))], ...(isEmpty ? [[`language/${tag}`, ""]] : [])]);
}

/** The text in this language or in the one that it is a variety of, from the site or from the jar. */
export function ownText(language, key) {
  const candidates = [language, language.split("-")[0]].map((tag) => copyKey(tag, key));
  return candidates.map((full) => draft.value(full) || draft.site.bundled[full]).find(Boolean) ?? "";
}

/** With the fallbacks that visitors get. */
export const shownText = (language, key) =>
  ownText(language, key) || ownText(sourceLanguage(), key) || (draft.site.bundled[copyKey("en", key)] ?? "");
