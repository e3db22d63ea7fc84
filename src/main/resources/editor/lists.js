// The form for features, questions and other numbered items.
import {arrangement, canMoveSection, move, moveSection, remove, textsOf} from "./arrange.js";
import {button, el, fill, toast} from "./dom.js";
import {live} from "./fields.js";
import {fieldsOf} from "./outline.js";

/** `fieldFor` makes the field for a copy key, its label and its kind. */
export function listEditor(part, fieldFor) {
  const fields = fieldsOf(part);
  const items = el("ol.items");
  /** An item with no text is not in the draft, but stays in the form until it is removed. */
  const blank = new Set();
  let shown = [];
  let places = [];

  function moves(index, name) {
    const arrow = (step, sign, word) => {
      const action = () => {
        const moved = items.children[move(part, shown, index, step)];
        (moved?.querySelector(`.${word}:enabled`) ?? moved?.querySelector(".moves :enabled"))?.focus();
      };
      return Object.assign(button(sign, action, `.icon.${word}`, `Move ${name} ${word}`), {disabled: !shown[index + step]});
    };
    const drop = () => {
      blank.delete(shown[index]);
      toast(`Removed the ${part.noun} in every language.`, remove(part, shown, index));
      add.focus({preventScroll: true});
    };
    return el("div.moves", {}, arrow(-1, "↑", "up"), arrow(1, "↓", "down"), button("✕", drop, ".icon", `Remove ${name}`));
  }

  /** The heading of a comparison row is offered at the top of the row, once asked for or written. */
  function heading(index, field) {
    const shift = (step, word) => {
      const control = button(`Move the section ${word}`, () => moveSection(part, shown, index, step), ".link");
      return live(control, () => (control.hidden = !canMoveSection(places, index, step)));
    };
    const body = el("div.section", {hidden: true}, field, shift(-1, "up"), shift(1, "down"));
    const begin = button("Begin a section here", () => (show(true), field.querySelector("textarea").focus()), ".link");
    const show = (isShown) => ((body.hidden = !isShown), (begin.hidden = isShown));
    live(body, () => show(Boolean(places[index]?.heading) || field.contains(document.activeElement)));
    return [body, begin];
  }

  function item(number, index) {
    const name = `${part.noun} ${index + 1}`;
    const make = ({key, label, kind}) => fieldFor(part.prefix + number + key, fields.length === 1 ? `${label} ${index + 1}` : label, kind);
    const [section, begin] = fields.filter((field) => field.isHeading).flatMap((field) => heading(index, make(field)));
    const rare = fields.filter((field) => field.isRare);
    return el("li", {ariaLabel: name},
      el("div.item", {},
        section,
        fields.filter((field) => !field.isRare && !field.isHeading).map(make),
        rare.length > 0 && el("details.rare", {}, el("summary", {}, "Notes and more"), el("div.item", {}, rare.map(make), begin))),
      moves(index, name));
  }

  const add = button(`Add a ${part.noun}`, () => {
    blank.add(String(Math.max(0, ...shown) + 1));
    element.refresh();
    items.lastElementChild.querySelector(".item > .field :is(textarea, input)").focus();
  }, ".add");

  const element = el(`div.list${fields.length === 1 ? ".simple" : ""}`, {}, items, add);
  return live(element, () => {
    // An item stays too if its last letter is deleted.
    shown.filter((number, index) => items.children[index].querySelector("textarea:focus, input:focus")).forEach((number) => blank.add(number));
    const numbers = [...new Set([...textsOf(part).map(({number}) => number), ...blank])].sort((a, b) => a - b);
    places = arrangement(part, numbers);
    if (numbers.join() === shown.join()) return;
    shown = numbers;
    fill(items, shown.map(item));
  });
}
