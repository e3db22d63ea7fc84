// Uploading pictures and fonts, and choosing among them.
import {base} from "./api.js";
import * as draft from "./draft.js";
import {button, el, fill, fillIfChanged, options, reporting, toast} from "./dom.js";
import {field, live} from "./fields.js";
import {splitKey} from "./outline.js";

export const PICTURE = /\.(png|jpe?g|gif|webp|avif|ico|svg)$/i;
export const FONT = /\.(woff2?|[ot]tf)$/i;

const uploaded = () => draft.keys("upload/").map((key) => `uploads/${splitKey(key).name}`);

/** The names below static/ that match, uploads first. */
export function files(pattern) {
  const removed = (name) => name.startsWith("uploads/") && draft.isChanged(name.replace("uploads/", "upload/"));
  return [...new Set([...uploaded(), ...draft.site.files.filter((name) => !removed(name))])].filter((name) => pattern.test(name));
}

const urlOf = (name) => `${base}/admin/edit/preview/any/static/${name.split("/").map(encodeURIComponent).join("/")}`;

/** A photo straight from a camera is scaled down here, which also keeps the page fast. */
async function withinLimit(file) {
  const limit = draft.site.maxUploadBytes;
  if (file.size <= limit) return file;
  const picture = /^image\/(png|jpeg|webp)$/.test(file.type) && (await createImageBitmap(file).catch(() => null));
  for (let side = 2400; picture && side >= 400; side *= 0.75) {
    const scale = Math.min(1, side / Math.max(picture.width, picture.height));
    const canvas = new OffscreenCanvas(Math.ceil(picture.width * scale), Math.ceil(picture.height * scale));
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    const smaller = await canvas.convertToBlob({type: file.type, quality: 0.85});
    if (smaller.size <= limit) {
      toast(`${file.name} was scaled down to ${canvas.width} by ${canvas.height} pixels.`);
      return smaller;
    }
  }
  throw new Error(`${file.name} is over the limit of ${limit / 2 ** 20} MB.`);
}

/** `wanted` tests the uploaded file's name. `onDone` is given the file's name below static/. */
export function uploadButton(label, wanted, onDone) {
  const accept = [wanted !== FONT && "image/*", wanted !== PICTURE && ".woff2,.woff,.ttf,.otf"].filter(Boolean).join();
  const send = async () => {
    const [file] = input.files;
    input.value = "";
    if (!file) return;
    const answer = await draft.act(`uploads?name=${encodeURIComponent(file.name)}`, await withinLimit(file));
    if (!wanted.test(answer.file)) throw new Error(`${file.name} is uploaded, but it is not a ${wanted === FONT ? "font" : "picture"}, so it is not used here.`);
    onDone(answer.file);
  };
  const input = el("input", {type: "file", accept, hidden: true, onchange: reporting(send)});
  return el("span", {}, button("Upload…", () => input.click(), "", `Upload ${label}`), input);
}

/** `choice` has `get` and `set` for the picture's name. */
export function pictureField(key, label, choice) {
  const thumbnail = el("img.thumbnail", {alt: ""});
  const control = el("select", {onchange: () => (choice.set(control.value), show())});
  const show = () => {
    const current = choice.get() ?? "";
    const isOwn = files(PICTURE).includes(current);
    const names = [...new Set([...files(PICTURE), current])].filter(Boolean);
    fillIfChanged(control, options([["", "None"], ...names.map((name) => [name, name])]));
    control.value = current;
    thumbnail.hidden = !isOwn;
    if (isOwn && thumbnail.getAttribute("src") !== urlOf(current)) thumbnail.src = urlOf(current);
  };
  return field(key, label, control, show, el("div.inline", {}, thumbnail, control, uploadButton(label, PICTURE, choice.set)));
}

export function uploadList() {
  const list = el("ul.uploads");
  let shown;
  const item = (name) =>
    el("li", {},
      PICTURE.test(name) && el("img.thumbnail", {alt: "", src: urlOf(name)}),
      el("span", {}, name),
      button("Remove", () => draft.set(name.replace("uploads/", "upload/"), ""), ".link", `Remove ${name}`));
  return live(list, () => {
    if (shown !== uploaded().join()) fill(list, uploaded().map(item));
    shown = uploaded().join();
  });
}
