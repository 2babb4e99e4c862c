// Labelled fields for the editor.
import { element } from "../dom.js";
import { readings, unambiguous, whichNumber } from "../numbers.js";

/** @type {(label: string, control: HTMLElement) => HTMLElement} */
const labelled = (label, control) =>
  element("label", { className: "lab-labelled" }, element("span", {}, label), control);

/**
 * A box that writes to one field of `owner`.
 * @template {string} Name
 * @param {string} label
 * @param {Partial<Record<Name, string>>} owner
 * @param {Name} name
 * @param {() => void} changed
 * @param {number} [rows] for text of several lines
 */
export function textField(label, owner, name, changed, rows) {
  const input = rows ? element("textarea", { rows }) : element("input");
  input.value = owner[name] ?? "";
  input.oninput = () => {
    owner[name] = input.value;
    changed();
  };
  return labelled(label, input);
}

/**
 * A box for a number or a formula. If the number has two readings, it asks which is meant.
 * @type {typeof textField}
 */
export function numberField(label, owner, name, changed) {
  const field = textField(label, owner, name, () => {
    ask();
    changed();
  });
  const input = /** @type {HTMLInputElement} */ (field.lastElementChild);
  const which = element("div", { className: "lab-choose-number" });
  /** @param {number} value */
  function choose(value) {
    input.value = unambiguous(value);
    input.dispatchEvent(new Event("input"));
  }
  function ask() {
    const values = readings(input.value);
    which.replaceChildren(...(values.length > 1 ? [whichNumber(values, choose)] : []));
  }
  ask();
  return element("div", {}, field, which);
}

/**
 * A value that an uploaded file holds, and the menu does not, is added to the menu.
 * @param {string} label
 * @param {Record<string, string>} options labels, by value
 * @param {string} value
 * @param {(value: string) => void} choose
 */
export function menuField(label, options, value, choose) {
  const entries = Object.entries(value in options ? options : { ...options, [value]: value });
  const menu = element("select", { "aria-label": label });
  menu.append(...entries.map(([each, text]) => new Option(text, each)));
  menu.value = value;
  menu.onchange = () => choose(menu.value);
  return labelled(label, menu);
}
