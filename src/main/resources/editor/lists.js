// Features, questions and other numbered items. Moving or removing one does so in every language.
import * as draft from "./draft.js";
import {button, el, fill, toast} from "./dom.js";
import {live} from "./fields.js";
import {copyKey, fieldsOf, itemOf, splitKey} from "./outline.js";

/** Every text of the list, in any language. */
function textsOf(part) {
  return draft.keys("copy/").filter((key) => key.includes(part.prefix)).flatMap((key) => {
    const {first: language, rest} = splitKey(key);
    const item = itemOf(part, rest);
    return item ? [{key, language, ...item}] : [];
  });
}

function swap(part, one, other) {
  const texts = textsOf(part).filter(({number}) => number === one || number === other);
  const moved = ({language, number, rest}) => copyKey(language, part.prefix + (number === one ? other : one) + rest);
  draft.setAll([...new Map([...texts.map(({key}) => [key, ""]), ...texts.map((text) => [moved(text), draft.value(text.key)])])]);
}

/** `fieldFor` makes the field for a copy key, its label and its kind. */
export function listEditor(part, fieldFor) {
  const items = el("ol.items");
  /** An item with no text is not in the draft, but stays in the form until it is removed. */
  const blank = new Set();
  let shown = [];

  const numbers = () => [...new Set([...textsOf(part).map(({number}) => number), ...blank])].sort((a, b) => a - b);

  function item(number, index) {
    const name = `${part.noun} ${index + 1}`;
    const move = (step, sign, word) => {
      const action = () => {
        swap(part, number, shown[index + step]);
        const moved = items.children[index + step];
        (moved?.querySelector(`.${word}:enabled`) ?? moved?.querySelector(".moves :enabled"))?.focus();
      };
      return Object.assign(button(sign, action, `.icon.${word}`, `Move ${name} ${word}`), {disabled: !shown[index + step]});
    };
    const remove = () => {
      blank.delete(number);
      const undo = draft.setAll(textsOf(part).filter((text) => text.number === number).map(({key}) => [key, ""]));
      toast(`Removed the ${part.noun} in every language.`, undo);
      add.focus();
    };
    const fields = fieldsOf(part);
    const make = ({key, label, kind}) => fieldFor(part.prefix + number + key, fields.length === 1 ? `${label} ${index + 1}` : label, kind);
    const rare = fields.filter((field) => field.isRare);
    return el("li", {ariaLabel: name, onfocusin: (event) => event.target.matches("textarea, input") && blank.add(number)},
      el("div.item", {},
        fields.filter((field) => !field.isRare).map(make),
        rare.length > 0 && el("details.rare", {}, el("summary", {}, "Heading and notes"), el("div.item", {}, rare.map(make)))),
      el("div.moves", {}, move(-1, "↑", "up"), move(1, "↓", "down"), button("✕", remove, ".icon", `Remove ${name}`)));
  }

  const add = button(`Add a ${part.noun}`, () => {
    blank.add(String(Math.max(0, ...shown) + 1));
    element.refresh();
    items.lastElementChild.querySelector("textarea, input").focus();
  }, ".add");

  const element = el(`div.list${fieldsOf(part).length === 1 ? ".simple" : ""}`, {}, items, add);
  return live(element, () => {
    if (numbers().join() === shown.join()) return;
    shown = numbers();
    fill(items, shown.map(item));
  });
}
