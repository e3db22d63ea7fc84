// The dialog with a link to the draft.
import {post} from "./api.js";
import * as draft from "./draft.js";
import {button, dialog, el, labelled, timeText, toast} from "./dom.js";
import {pagePath, viewer} from "./preview.js";

export async function share() {
  await draft.save();
  const {url, expires} = await post("links");
  const value = `${url}/${pagePath()}${viewer.sale && `?sale=${viewer.sale}`}`;
  const link = el("input", {value, readOnly: true, onfocus: () => link.select()});
  const copy = async ({target}) => {
    link.focus();
    await navigator.clipboard?.writeText(value).then(() => (target.textContent = "Copied"), () => {});
  };
  const withdraw = async () => {
    await post("end-links");
    box.close();
    toast("No link to your draft works any longer.");
  };
  const box = dialog("Share the draft",
    el("p", {}, `Anyone with this link sees your draft as it is previewed now, and can buy nothing. It works until ${timeText(expires)}, or until you publish or discard the draft.`),
    labelled("Link", link),
    el("div.buttons", {}, button("Withdraw all links", withdraw, ".link"), button("Close", () => box.close()), button("Copy", copy, ".primary")));
}
