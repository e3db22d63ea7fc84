// The History tab: every version, with what it changed and a way back to it.
import {get} from "./api.js";
import * as draft from "./draft.js";
import {button, count, el, note, timeText} from "./dom.js";
import {changeList, entries, publishNow} from "./review.js";

function restoreButton(number, label) {
  const restore = () => {
    const live = draft.site.version;
    return publishNow({restore: number}, "Restored. The history keeps what you replaced.", () => publishNow({restore: live}, "The restore is undone."));
  };
  return button("Restore", restore, "", label);
}

function entry({number, author, byAdmin, at, note: comment, changes, hidden}, isLive) {
  return el("li.card", {},
    el("div.view-head", {},
      el("div", {}, el("h3", {}, `Version ${number}`, comment && `: ${comment}`), el("p.muted", {}, el("bdi", {}, author), `${byAdmin ? " (admin)" : ""}, ${timeText(at)}`)),
      isLive ? el("span.tag.good", {}, "Live") : restoreButton(number, `Restore version ${number}`)),
    changes.length > 0 && el("details", {open: changes.length <= 3}, el("summary", {}, count(entries(changes).length, "change")), changeList(changes)),
    hidden > 0 && el("p.muted", {}, `${count(hidden, "change")} that only the admin sees.`));
}

export function historyView() {
  const list = el("ol.stack.versions");
  const load = async (before) => {
    const versions = await get(before ? `versions?before=${before}` : "versions");
    const oldest = versions.at(-1)?.number;
    list.querySelector(".more")?.remove();
    list.append(...versions.map((version, index) => entry(version, !before && index === 0)));
    if (!oldest) list.append(el("li.muted", {}, "Nothing has been published here yet."));
    else if (oldest > 1) list.append(el("li.more", {}, button("Show older versions", () => load(oldest))));
    else list.append(el("li.card", {}, el("div.view-head", {}, el("h3", {}, "Before any edit"), restoreButton(0, "Restore the site as it was before any edit"))));
  };
  load().catch((failure) => list.append(el("li", {}, note("bad", failure.message))));
  return [el("h2", {}, "History"), list];
}
