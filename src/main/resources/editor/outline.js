// The parts of the page as the form shows them, and the copy keys of each.
import {site} from "./draft.js";
import {languageName} from "./dom.js";

/** `kind`: "line", "text" (which may have markup and line breaks), "cell", "url" or "picture". */
const field = (key, label, kind = "line") => ({key, label, kind});

/** An item's keys are the prefix, its number, and each field's key. */
const list = (prefix, noun, ...fields) => ({prefix, noun, fields});

const group = (id, title, ...parts) => ({id, title, parts: parts.flat(Infinity).filter(Boolean)});

const link = (prefix) => list(prefix, "link", field(".label", "Text"), field(".url", "Address", "url"));

const units = (prefix) => [field(`${prefix}.unit.one`, "What one is called"), field(`${prefix}.unit.other`, "What several are called")];

function cardParts(prefix) {
  return [
    field(`${prefix}.tagline`, "Tagline", "text"),
    list(`${prefix}.feature.`, "feature", field("", "Feature", "text")),
    field(`${prefix}.badge`, "Badge"),
    field(`${prefix}.footnote`, "Footnote", "text"),
  ];
}

/** `nameOf` gives a plan's name. */
export function groups(nameOf = (id) => id) {
  const {plans, addons, meters, groups: tabs, pickers} = site.shape;
  return [
    group("hero", "Headline",
      field("hero.title", "Headline"),
      field("hero.text", "Introduction", "text"),
      field("plans.note", "Note under the plans", "text")),
    plans.map(({id, hasSeats, steps}) => [
      group(`plan.${id}`, `Plan: ${nameOf(id)}`,
        field(`plan.${id}.name`, "Name"), cardParts(`plan.${id}`), field(`plan.${id}.button`, "Button"), hasSeats && units(`plan.${id}`)),
      steps.map((step) => ({...group(`plan.${id}.${step}`, `Plan: ${nameOf(id)} at ${step}`, cardParts(`plan.${id}.step.${step}`)), within: `plan.${id}`})),
    ]),
    tabs.map((id) => group(`group.${id}`, `Group: ${id}`, field(`group.${id}.name`, "Name"), field(`group.${id}.text`, "Text", "text"))),
    Object.entries(pickers).map(([id, steps]) =>
      group(`picker.${id}`, `Slider: ${id}`, field(`picker.${id}.label`, "Title"), steps.map((step) => field(`picker.${id}.step.${step}`, `Label at ${step}`)))),
    addons.map((id) => group(`addon.${id}`, `Add-on: ${id}`, field(`addon.${id}.name`, "Name"), field(`addon.${id}.text`, "Text", "text"), units(`addon.${id}`))),
    meters.map((id) => group(`usage.${id}`, `Usage: ${id}`, field(`usage.${id}.name`, "Name"), units(`usage.${id}`))),
    group("compare", "Comparison",
      list("compare.", "row",
        field(".label", "Label"),
        plans.map(({id}) => field(`.${id}`, nameOf(id), "cell")),
        {...field(".heading", "Heading of the section"), isHeading: true},
        {...field(".note", "Note under the label", "text"), isRare: true},
        plans.map(({id, steps}) => [
          {...field(`.${id}.note`, `${nameOf(id)}: note`), isRare: true},
          steps.map((step) => ({...field(`.${id}.step.${step}`, `${nameOf(id)} at ${step}`, "cell"), isRare: true})),
        ]))),
    group("faq", "Questions", list("faq.", "question", field(".question", "Question"), field(".answer", "Answer", "text"))),
    group("customers", "Customers", field("customers.title", "Title"),
      list("customer.", "customer", field(".name", "Name"), field(".logo", "Logo", "picture"))),
    group("quotations", "Quotations", field("quotations.title", "Title"),
      list("quotation.", "quotation",
        field(".text", "Quotation", "text"), field(".name", "Name"), field(".role", "Role"), field(".photo", "Photo", "picture"))),
    group("header", "Banner and header",
      field("banner.text", "Banner", "text"), field("banner.url", "Banner's address", "url"), link("header."),
      field("header.button.label", "Button"), field("header.button.url", "Button's address", "url")),
    group("footer", "Footer", link("footer."), field("footer.text", "Text", "text")),
    group("meta", "Search results", field("meta.title", "Page title"), field("meta.description", "Description")),
  ].flat(Infinity);
}

export const fieldsOf = (part) => part.fields.flat(Infinity);

/** The number of the item that a key belongs to, and the rest of the key. */
export function itemOf(part, key) {
  const match = key.startsWith(part.prefix) && /^(\d{1,6})(\..*)?$/.exec(key.slice(part.prefix.length));
  return match ? {number: match[1], rest: match[2] ?? ""} : undefined;
}

let known = {};

/** A copy key's group, label and kind; undefined for a key that the outline lacks. */
export function locate(key) {
  if (known.site !== site) known = {site, groups: groups()};
  for (const group of known.groups) {
    for (const part of group.parts) {
      if (part.key === key) return {group, ...part};
      const item = part.prefix && itemOf(part, key);
      const found = item && fieldsOf(part).find((field) => field.key === item.rest);
      if (found) return {group, ...found, label: found.key ? `${part.noun} ${item.number} › ${found.label}` : `${found.label} ${item.number}`};
    }
  }
}

export function copyLabel(key) {
  const found = locate(key);
  if (!found) return key.replace(/^sale\.(.*)\.name$/, (all, id) => `Sale › ${id.replaceAll("_", " ")} › Name`);
  return found.group.title === found.label ? found.label : `${found.group.title} › ${found.label}`;
}

export const copyKey = (language, key) => `copy/${language}/${key}`;

export function splitKey(key) {
  const [kind, first, ...rest] = key.split("/");
  return {kind, first, rest: rest.join("/"), name: key.slice(kind.length + 1)};
}

/** Any key, in words. */
export function describe(key) {
  const {kind, first, rest, name} = splitKey(key);
  if (kind === "copy") return `${copyLabel(rest)} (${languageName(first)})`;
  if (kind !== "pricing") return `${kind[0].toUpperCase()}${kind.slice(1)}: ${kind === "language" ? languageName(name) : name}`;
  const path = rest.replace("/prices/", "/").replaceAll("/", " › ").replaceAll("_", " ");
  return `${{brand: "Brand", site: "Site", sales: "Sale"}[first] ?? "Price"} › ${path}`;
}
