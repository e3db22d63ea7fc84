// The dialog that shows what will be published, and publishes it.
import {post} from "./api.js";
import * as draft from "./draft.js";
import {button, count, dialog, el, fill, labelled, note, toast} from "./dom.js";
import {describe} from "./outline.js";

const MODES = {
  live: ["bad", "This is a LIVE key: these changes reach real buyers."],
  test: ["warn", "This is a test key: no real money is involved."],
  demo: ["warn", "This is the demo: the changes go to a stand-in for Stripe."],
};

/** `extra` may give a button for a change. */
export function changeList(changes, extra = () => null) {
  const part = ({kind, text}) => (kind === "SAME" ? text : el(kind === "ADDED" ? "ins" : "del", {}, text));
  return el("ul.changes", {}, changes.map(({key, parts}) =>
    el("li", {}, el("div", {}, el("b", {}, describe(key)), extra(key)), el(key.startsWith("template/") ? "pre" : "p", {dir: "auto"}, parts.map(part)))));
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

async function finish(outcome, message) {
  await draft.load();
  toast([message, ...outcome.remarks].join(" "));
}

/** Publishes in one step, unless Stripe must change or something is in the way. */
export async function publishNow(what, message) {
  const outcome = await post("publish", what);
  return outcome.isPublished ? finish(outcome, message) : review(what, outcome);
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
    const undo = (key) => isDraft && button("Undo", attempt(() => draft.discard(key).then(fetchReview)), ".link", `Undo ${describe(key)}`);
    const discard = async () => confirm("Discard every change in your draft?") && (await draft.discard(), box.close());
    const [errors, warnings] = [true, false].map((isError) => outcome.findings.filter((finding) => finding.isError === isError));
    const placed = (tone) => ({key, message}) => note(tone, key && el("b", {}, `${describe(key)}: `), message);
    const verb = outcome.plan.length ? `Apply in ${draft.site.mode} mode${what.stripe ? "" : " and publish"}` : `Publish ${count(outcome.changes.length, "change")}`;
    fill(body,
      outcome.obstacles.map((text) => note(outcome.changes.length || outcome.plan.length ? "bad" : "plain", text)),
      errors.map(placed("bad")),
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
