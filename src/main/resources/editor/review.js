// The dialog that shows what will be published, and publishes it.
import {post} from "./api.js";
import * as draft from "./draft.js";
import {button, count, dialog, el, fill, labelled, note, toast} from "./dom.js";
import {sourceLanguage} from "./languages.js";
import {copyLabel, describe, splitKey} from "./outline.js";

const MODES = {
  live: ["bad", "This is a LIVE key: these changes reach real buyers."],
  test: ["warn", "This is a test key: no real money is involved."],
  demo: ["warn", "This is the demo: the changes go to a stand-in for Stripe."],
};

const isOnly = (kind) => (change) => change.parts.every((part) => part.kind === kind);

/** An item that is moved or removed shows once, in the default language, and not in each. Each entry has its `keys`. */
export function entries(changes) {
  const isSource = ({key}) => !key.startsWith("copy/") || splitKey(key).first === sourceLanguage();
  const folded = new Map();
  for (const change of [...changes.filter(isSource), ...changes.filter((change) => !isSource(change))]) {
    const kind = ["SAME", "REMOVED"].find((kind) => change.key.startsWith("copy/") && isOnly(kind)(change));
    const id = kind ? `${kind} ${splitKey(change.key).rest}` : `${change.key} ${change.movedFrom}`;
    folded.set(id, {...(folded.get(id) ?? change), keys: [...(folded.get(id)?.keys ?? []), change.key]});
  }
  return [...folded.values()];
}

/** `extra` may give a button for an entry. */
export function changeList(changes, extra = () => null) {
  const part = ({kind, text}) => (kind === "SAME" ? text : el(kind === "ADDED" ? "ins" : "del", {}, text));
  const title = ({key, keys, movedFrom}) =>
    (keys.length > 1 ? `${copyLabel(splitKey(key).rest)} (${keys.length} languages)` : describe(key)) +
    (movedFrom && `, moved from place ${/\.(\d+)(\.\D*)?$/.exec(movedFrom)?.[1] ?? "?"}`);
  return el("ul.changes", {}, entries(changes).map((entry) =>
    el("li", {}, el("div", {}, el("b", {}, title(entry)), extra(entry)), el(entry.key.startsWith("template/") ? "pre" : "p", {dir: "auto"}, entry.parts.map(part)))));
}

function planTable([head, ...rows]) {
  return [
    el("h3", {}, "Changes in Stripe"),
    note(...MODES[draft.site.mode]),
    el("div.scroll", {tabIndex: 0, role: "group", ariaLabel: "Changes in Stripe"},
      el("table.records", {},
        el("thead", {}, el("tr", {}, head.map((text) => el("th", {scope: "col"}, text)))),
        el("tbody", {}, rows.map((row) => el("tr", {}, row.map((text, index) => el("td", {"data-label": head[index]}, text))))))),
  ];
}

async function finish(outcome, message, undo) {
  await draft.load();
  toast([message, ...outcome.remarks].join(" "), undo);
}

/** Publishes in one step, unless Stripe must change or something is in the way. */
export async function publishNow(what, message, undo) {
  const outcome = await post("publish", what);
  return outcome.isPublished ? finish(outcome, message, undo) : review(what, outcome);
}

/** `what` is empty for the draft. It may instead name a version to restore, a conflict, or Stripe. */
export async function review(what = {}, known = null) {
  const isDraft = Object.keys(what).length === 0;
  const body = el("div.stack", {}, el("p.muted", {role: "status"}, "Checking…"));
  const failure = el("div", {role: "alert"});
  const footer = el("div.buttons");
  const comment = el("input", {maxLength: 200});
  const box = dialog(what.stripe ? "Compare with Stripe" : "Publish", body, failure, footer);
  const close = button("Close", () => box.close());
  const attempt = (work) => async (event) => {
    fill(failure);
    if (event) event.target.disabled = true;
    await work().catch((cause) => fill(failure, note("bad", cause.message)));
    if (event) event.target.disabled = false;
  };

  const fetchReview = async () => {
    await draft.save();
    if (isDraft && (draft.isSaving() || draft.unsaved().length)) throw new Error("Some of what you typed is not saved yet. The top of the page says why.");
    show(await post("review", what));
    draft.recheck(true);
  };

  function show(outcome) {
    const publish = async () => {
      const result = await post("publish", {...what, note: comment.value, seal: outcome.seal});
      if (!result.isPublished) {
        show(result);
        draft.recheck(true);
        throw new Error("Nothing was published, as something has changed meanwhile. Look again.");
      }
      box.close();
      await finish(result, what.stripe ? "Stripe matches the site." : "Published.");
    };
    // Taking back one side of a move would leave its text twice, so moves are undone in the form.
    const undo = ({key, keys}) =>
      isDraft && !outcome.changes.some((change) => change.movedFrom && [change.key, change.movedFrom].includes(key)) &&
      button("Undo", attempt(() => Promise.all(keys.map(draft.discard)).then(fetchReview)), ".link", `Undo ${describe(key)}`);
    const discard = async () => confirm("Discard every change in your draft?") && (await draft.discard(), box.close());
    const [errors, warnings] = [true, false].map((isError) => outcome.findings.filter((finding) => finding.isError === isError));
    const placed = (tone) => ({key, message}) => note(tone, key && el("b", {}, `${describe(key)}: `), message);
    const verb = outcome.plan.length ? `Apply in ${draft.site.mode} mode${what.stripe ? "" : " and publish"}` : `Publish ${count(entries(outcome.changes).length, "change")}`;
    fill(body,
      outcome.obstacles.map((text) => note(outcome.changes.length || outcome.plan.length ? "bad" : "plain", text)),
      errors.map(placed("bad")),
      outcome.steep.map((key) => placed("warn")({key, message: "this amount is more than doubled or halved. Is that meant?"})),
      changeList(outcome.changes, undo),
      outcome.plan.length > 0 && planTable(outcome.plan),
      outcome.remarks.map((text) => note("plain", text)),
      warnings.length > 0 && el("details", {}, el("summary", {}, count(warnings.length, "warning")), el("div.stack", {}, warnings.map(placed("warn")))),
      isDraft && !outcome.isBlocked && labelled("A note for the history (optional)", comment));
    fill(footer,
      isDraft && outcome.changes.length > 0 && button("Discard the draft", attempt(discard), ".link"),
      close,
      !outcome.isBlocked && button(verb, attempt(publish), ".primary"));
    close.focus();
  }

  fill(footer, close);
  if (known) show(known);
  else await attempt(fetchReview)();
}
