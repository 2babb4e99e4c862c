// Numbers as people type them. barrier_lab/kit/typed_numbers.py follows the same rule, and
// tests/typed_numbers.json holds both to it.
import { element } from "./dom.js";

const PLAIN = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;

/**
 * Every number that the text could mean: first as the app writes numbers, with a decimal point,
 * and then with a decimal comma. Only 18.500, 18,500 and their like have two readings.
 * @param {string} typed
 * @returns {number[]} empty if it is no number
 */
export function readings(typed) {
  const text = typed
    .toLowerCase()
    .replace(/[\s'’]/g, "")
    .replace(/[−–]/g, "-")
    .replace(/%$/, "");
  const swapped = text.replace(/[.,]/g, (mark) => (mark === "." ? "," : "."));
  const values = [text, swapped]
    .filter((each) => PLAIN.test(each) || GROUPED.test(each))
    .map((each) => Number(each.replace(/,/g, "")));
  return [...new Set(values)].filter(Number.isFinite);
}

const TERM = /^(.*\d)\s*(d|days?|w|weeks?|m|months?|y|years?)$/;
/** @type {Record<string, number>} */
const IN_A_YEAR = { d: 365, w: 365 / 7, m: 12, y: 1 };

/**
 * The readings of a time in years, which may have a unit of its own, as in 6m or 30 days.
 * @param {string} typed
 */
export function readingsInYears(typed) {
  const term = TERM.exec(typed.trim().toLowerCase());
  if (!term) return readings(typed);
  return readings(term[1]).map((count) => Number(written(count / IN_A_YEAR[term[2][0]])));
}

/**
 * Without the noise of binary fractions: 0.30000000000000004 is 0.3.
 * @param {number} value
 */
export function written(value) {
  return String(Number(value.toPrecision(12)));
}

/**
 * Text that has this reading and no other: 1.085 is written 1.0850.
 * @param {number} value
 */
export function unambiguous(value) {
  const text = written(value);
  return readings(text).length > 1 ? `${text}0` : text;
}

/**
 * A question, with a button for each reading.
 * @param {number[]} values
 * @param {(value: number) => void} choose
 * @param {string} [question]
 */
export function whichNumber(values, choose, question = "Which number do you mean?") {
  const buttons = values.map((value) => {
    const onclick = () => choose(value);
    const look = { type: /** @type {const} */ ("button"), className: "lab-button", onclick };
    return element("button", look, unambiguous(value));
  });
  return element("span", { className: "lab-which" }, question, ...buttons);
}
