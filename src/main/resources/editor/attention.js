// The notes above the form: choices that wait for a person, and the findings of the check.
import * as draft from "./draft.js";
import {button, count, el, fillIfChanged, note} from "./dom.js";
import {describe} from "./outline.js";
import {publishNow} from "./review.js";

const MAX_SHOWN = 400;

const side = (name, key, value) => {
  const text = key.startsWith("pricing/") ? value.replaceAll('"', "") : value;
  return el("div", {}, el("dt", {}, name), el("dd", {dir: "auto"}, text.length > MAX_SHOWN ? `${text.slice(0, MAX_SHOWN)}…` : text || "(nothing)"));
};

const choice = (key, why, sides, ...buttons) =>
  note("warn.choice", el("p", {}, el("b", {}, describe(key)), ` ${why}`), el("dl", {}, sides.map(([name, value]) => side(name, key, value))), el("div.row", {}, buttons));

function overtakenNote({key, before}) {
  return choice(key, "was published with another value after you began.",
    [["When you began", before], ["Theirs", draft.published(key)], ["Yours", draft.value(key)]],
    button("Keep mine", () => draft.act("keep-mine", {key, seen: draft.published(key)})),
    button("Take theirs", () => draft.discard(key)));
}

function unsavedNote([key, {refusal}]) {
  return choice(key, refusal ? `is not saved. ${refusal}` : "was also changed in another window, under your name.",
    [["Saved", draft.stored(key)], ["Typed here", draft.value(key)]],
    button(refusal ? "Try again" : "Keep this one", () => draft.settleUnsaved(key, true)),
    button("Take the saved one", () => draft.settleUnsaved(key, false)));
}

function conflictNote({edit: {key, after}, inFiles, misfit}) {
  const settle = (keepEdit) => () => publishNow({key, keepEdit}, "The conflict is settled.");
  return choice(key, misfit ? `is set aside, as it no longer fits the site's files. ${misfit}` : "was also changed in the site's files. Visitors see the editor's value.",
    [["In the files", inFiles], ["From the editor", after]],
    button("Keep the editor's", settle(true)),
    button("Take the files'", settle(false)));
}

/** `goTo` shows a key's field. */
export function showAttention(parent, goTo) {
  const placed = ({isError, key, message}) => note(isError ? "bad" : "warn", key && [button(describe(key), () => goTo(key), ".link"), ": "], message);
  const [errors, warnings] = [true, false].map((isError) => draft.check.findings.filter((finding) => finding.isError === isError));
  // These come and go while one types, so they share a line whose height never moves the form.
  const summary = [errors.length && count(errors.length, "error"), warnings.length && count(warnings.length, "warning")].filter(Boolean).join(", ");
  const findings = el(`details.findings.${errors.length ? "bad" : warnings.length ? "warn" : "good"}`, {open: parent.querySelector(".findings")?.open},
    el("summary", {}, summary ? `The check finds ${summary}` : "The check finds no problems"),
    el("div.stack", {}, [...errors, ...warnings].map(placed), !summary && el("p.muted", {}, "Every page was rendered in every language.")));
  fillIfChanged(parent, draft.unsaved().map(unsavedNote), draft.overtaken().map(overtakenNote), draft.site.conflicts.map(conflictNote), findings);
}
