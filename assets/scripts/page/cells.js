// An input that holds a list, as `a_1_2~b_3_4`. A change named `legs.0-2.1-2` writes the third cell
// of its first two rows. barrier_lab/kit/rows.py makes these names.

/** @import {Changes} from "./types.js" */

const [BETWEEN_ROWS, BETWEEN_CELLS, NO_ROWS] = ["~", "_", "none"];
const CELLS = /^\w+(\.\d+-\d+)+$/;

/** The lists on show, for when the link leaves one out. @type {Map<string, string>} */
export const listsOnShow = new Map();

/**
 * @param {Changes} texts
 * @param {string} name
 */
export function rowsIn(texts, name) {
  const text = texts[name] ?? listsOnShow.get(name) ?? NO_ROWS;
  return text === NO_ROWS ? [] : text.split(BETWEEN_ROWS);
}

/** @param {string[]} rows */
export const listOf = (rows) => rows.join(BETWEEN_ROWS) || NO_ROWS;

/**
 * The link with these changes. Cells are written into the link's own list, so that an edit is kept
 * even if the server has not yet answered it when the next is made.
 * @param {Changes} texts
 * @param {Changes} changes
 */
export function withChanges(texts, changes) {
  const all = { ...texts };
  for (const [key, text] of Object.entries(changes)) {
    if (!CELLS.test(key)) {
      all[key] = text;
      continue;
    }
    const [name, ...places] = key.split(".");
    const rows = rowsIn(all, name).map((row) => row.split(BETWEEN_CELLS));
    for (const [row, column] of places.map((place) => place.split("-").map(Number))) {
      if (rows[row]) rows[row][column] = text ?? "";
    }
    all[name] = listOf(rows.map((cells) => cells.join(BETWEEN_CELLS)));
  }
  return all;
}
