// A number that may be left blank. The link holds it as typed, so that 9.10 keeps its precision.
import { element } from "../dom.js";
import { readings } from "../numbers.js";
import { set } from "./moves.js";

/** @import {EntryControl} from "./types.js" */

export class EntryField {
  /** @type {string | undefined} */
  #shown;

  /**
   * @param {EntryControl} control
   * @param {(message: string) => void} complain
   */
  constructor({ name, label, low, high, isWhole, longest, allowed }, complain) {
    this.complain = complain;
    this.box = element("input", { type: "text", className: "lab-entry", autocomplete: "off" });
    this.box.maxLength = longest;
    // A phone's number pad has no minus key.
    this.box.inputMode = low < 0 ? "text" : "decimal";
    this.box.onchange = () => {
      const text = this.box.value.trim();
      const values = readings(text);
      if (text && !values.length) {
        return this.#say(`${label} must be one number, with no currency sign or other text.`);
      }
      const isValid = values.some(
        (each) => each >= low && each <= high && (!isWhole || Number.isInteger(each)),
      );
      if (text && !isValid) return this.#say(`${label} must be ${allowed}, or blank.`);
      this.#say("");
      this.#shown = text;
      set({ [name]: text || null });
    };
  }

  /** What the reader is typing stays until the value changes. @param {EntryControl} control */
  update({ value }) {
    if (value === this.#shown) return;
    this.#shown = value;
    this.box.value = value;
    this.#say("");
  }

  /** @param {string} fault */
  #say(fault) {
    this.box.ariaInvalid = fault ? "true" : null;
    this.complain(fault);
  }
}
