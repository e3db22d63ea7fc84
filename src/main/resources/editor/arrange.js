// Moves and removes the numbered items of a list, in every language at once.
//
// A comparison row may carry the heading of its section. So an arrangement names, for each place,
// the item whose texts go there (`row`) and the item whose heading does (`heading`).
import * as draft from "./draft.js";
import {copyKey, itemOf, splitKey} from "./outline.js";

const HEADING = ".heading";

/** Every text of the list, in any language. */
export function textsOf(part) {
  return draft.keys("copy/").filter((key) => key.includes(part.prefix)).flatMap((key) => {
    const {first: language, rest} = splitKey(key);
    const item = itemOf(part, rest);
    return item ? [{key, language, ...item}] : [];
  });
}

export function arrangement(part, numbers) {
  const headed = new Set(textsOf(part).filter(({rest}) => rest === HEADING).map(({number}) => number));
  return numbers.map((row) => ({row, heading: headed.has(row) ? row : undefined}));
}

/** Returns a function that undoes it. */
function write(part, numbers, places) {
  const texts = textsOf(part);
  const values = new Map(texts.map(({key}) => [key, ""]));
  for (const {key, language, number, rest} of texts) {
    const index = places.findIndex((place) => (rest === HEADING ? place.heading : place.row) === number);
    if (index >= 0) values.set(copyKey(language, part.prefix + numbers[index] + rest), draft.value(key));
  }
  return draft.setAll([...values]);
}

/** A row that meets a heading passes it, and so joins the other section. Returns the row's new index. */
export function move(part, numbers, index, step) {
  const places = arrangement(part, numbers);
  const [own, other, below] = [places[index], places[index + step], places[index + 1]];
  const passes = step > 0 ? other.heading && !own.heading : own.heading && below && !below.heading;
  if (passes) [own.heading, below.heading] = [below.heading, own.heading];
  else [own.row, other.row] = [other.row, own.row];
  write(part, numbers, places);
  return passes ? index : index + step;
}

/** The next row takes over its heading. Returns a function that undoes it. */
export function remove(part, numbers, index) {
  const places = arrangement(part, numbers);
  if (places[index + 1]) places[index + 1].heading ??= places[index].heading;
  return write(part, numbers, places.with(index, {}));
}

/** The arrangement with the section that begins at this index moved; undefined if it cannot go further. */
function withSectionMoved(places, index, step) {
  const starts = [...places.keys()].filter((at) => places[at].heading);
  const first = starts.indexOf(index) + Math.min(0, step);
  const [from, middle, to = places.length] = starts.slice(first);
  if (!starts.includes(index) || first < 0 || middle === undefined) return undefined;
  return [...places.slice(0, from), ...places.slice(middle, to), ...places.slice(from, middle), ...places.slice(to)];
}

export const canMoveSection = (places, index, step) => Boolean(withSectionMoved(places, index, step));

export function moveSection(part, numbers, index, step) {
  write(part, numbers, withSectionMoved(arrangement(part, numbers), index, step));
}
