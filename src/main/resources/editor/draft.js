// The draft. A value is looked up in three layers: typed but not yet saved, saved in the draft, and
// published. The first layer is kept in the browser's storage, so that no reload or outage loses it.
import {base, get, post, rememberName} from "./api.js";

const SAVE_AFTER_MS = 250;
const RETRY_AFTER_MS = 3000;
const POLL_EVERY_MS = 10000;

/** Fires "change" when any value or finding may have changed, "load" for a new site, and "checked". */
export const events = new EventTarget();
export let site;
export let check = {findings: [], stale: [], prices: {}, pages: []};
/** Why the last save failed, while it is being tried again. */
export let trouble = "";

let saved = new Map();
/** Each has `before` and `after`; `sent` while it travels; and `clash` or `refusal` if it came back. */
let typed = new Map();
let saveTimer;
let saving = Promise.resolve();

const emit = (name) => events.dispatchEvent(new Event(name));
const storageKey = () => `pricefront-editor ${base} ${site.owner}`;

export const published = (key) => site.published[key] ?? "";
export const stored = (key) => saved.get(key)?.after ?? published(key);
export const value = (key) => typed.get(key)?.after ?? stored(key);
export const json = (key) => (value(key) ? JSON.parse(value(key)) : undefined);
export const isChanged = (key) => value(key) !== published(key);
export const isSaving = () => sendable().length > 0;
export const hasErrors = () => check.findings.some((finding) => finding.isError);
export const changedKeys = () => [...new Set([...saved.keys(), ...typed.keys()])].filter(isChanged);
export const unsaved = () => [...typed].filter(([, entry]) => entry.clash || entry.refusal);

/** Those that have a value. */
export function keys(prefix) {
  const all = new Set([...Object.keys(site.published), ...saved.keys(), ...typed.keys()]);
  return [...all].filter((key) => key.startsWith(prefix) && value(key));
}

/** The saved changes to fields that someone else has published since. */
export function overtaken() {
  return [...saved.values()].filter(({key, before, after}) => ![before, after].includes(published(key)));
}

export const set = (key, after) => setAll([[key, after]]);

/** They are saved together or not at all. Returns a function that undoes them. */
export function setAll(pairs) {
  const changes = pairs.filter(([key, after]) => value(key) !== after);
  const undone = changes.map(([key]) => [key, value(key)]);
  for (const [key, after] of changes) {
    typed.set(key, {before: stored(key), ...typed.get(key), after, refusal: ""});
  }
  saveIn(SAVE_AFTER_MS);
  return () => setAll(undone);
}

function saveIn(delay) {
  try {
    if (typed.size) localStorage.setItem(storageKey(), JSON.stringify([...typed]));
    else localStorage.removeItem(storageKey());
  } catch {
    // The storage is full or forbidden. The page then warns before it is left.
  }
  clearTimeout(saveTimer);
  if (isSaving()) saveTimer = setTimeout(save, delay);
  emit("change");
}

const sendable = () => [...typed].filter(([, entry]) => !entry.clash && !entry.refusal);

/** Resolves once all that has been typed is sent. Saves never overlap. */
export const save = () => (saving = saving.then(send));

async function send() {
  const changes = sendable().map(([key, {before, after}]) => ({key, before, after}));
  if (!changes.length) return;
  const mark = (update) => changes.forEach((change) => typed.has(change.key) && update(typed.get(change.key), change));
  mark((entry, change) => (entry.sent = change.after));
  saveIn(RETRY_AFTER_MS);
  try {
    const answer = await post("draft", {changes});
    trouble = "";
    saved = byKey(answer.draft);
    mark((entry, {key, after}) => {
      if (answer.clashes.length) entry.clash = answer.clashes.includes(key);
      else if (entry.after === after) typed.delete(key);
      else entry.before = stored(key);
    });
    recheck();
  } catch (failure) {
    if (failure.isRefusal) mark((entry) => (entry.refusal = failure.message));
    trouble = failure.isRefusal ? "" : failure.message;
  }
  saveIn(trouble ? RETRY_AFTER_MS : SAVE_AFTER_MS);
}

const byKey = (changes) => new Map(changes.map((change) => [change.key, change]));

/** Calls a route that changes the draft and answers with it. */
export async function act(route, body) {
  const call = save().then(() => post(route, body));
  saving = call.then((answer) => (saved = byKey(answer.draft)), () => {});
  await saving;
  saveIn(SAVE_AFTER_MS);
  recheck();
  return call;
}

/** Without a key, the whole draft. */
export function discard(key) {
  if (key) typed.delete(key);
  else typed.clear();
  return act("discard", {key});
}

/** After a clash with another window, keeps what was typed here, or else drops it. */
export function settleUnsaved(key, keep) {
  if (keep) typed.set(key, {before: stored(key), after: value(key)});
  else typed.delete(key);
  saveIn(0);
}

export function load() {
  const call = saving.then(() => get("site"));
  saving = call.then(adopt, () => {});
  return saving.then(() => call);
}

function adopt(answer) {
  const isFirst = !site;
  site = answer;
  saved = byKey(site.draft);
  rememberName(site.name);
  if (isFirst) typed = leftInStorage();
  for (const [key, entry] of typed) {
    if (entry.sent?.trim() === stored(key)) entry.before = stored(key);
  }
  emit("load");
  saveIn(0);
  recheck();
}

function leftInStorage() {
  try {
    return new Map(JSON.parse(localStorage.getItem(storageKey())));
  } catch {
    return new Map();
  }
}

let isChecking = false;
let isCheckDue = false;

/** One check runs at a time, and one more follows if the draft changed meanwhile. */
export async function recheck(isPoll = false) {
  isCheckDue = true;
  if (isChecking) return;
  isChecking = true;
  try {
    while (isCheckDue) {
      isCheckDue = false;
      const answer = await get("check");
      check = {...answer, prices: answer.findings.some((finding) => finding.isError) ? check.prices : answer.prices};
      if (check.revision !== site.revision) await load();
      emit("change");
      if (!isPoll) emit("checked");
      isPoll = false;
    }
  } catch {
    setTimeout(recheck, RETRY_AFTER_MS);
  } finally {
    isChecking = false;
  }
}

setInterval(() => site && !document.hidden && !isChecking && recheck(true), POLL_EVERY_MS);

addEventListener("beforeunload", (event) => {
  try {
    if (typed.size && localStorage.getItem(storageKey()) !== JSON.stringify([...typed])) event.preventDefault();
  } catch {
    event.preventDefault();
  }
});
