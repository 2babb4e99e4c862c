// A group of controls, kept in step with the page. Each keeps its element, and so its focus.
import { element } from "../dom.js";
import { arrange } from "./arrange.js";
import { EntryField } from "./entry_field.js";
import { adjust } from "./moves.js";
import { NumberField } from "./number_field.js";

/** @import {ChoiceControl, Control, DayControl, SwitchControl} from "./types.js" */

const LONGEST_HALF_WIDTH = 16; // characters in an option of a menu that shares its row
const HELD_KEY_MS = 700;

export class Controls {
  /** @type {Map<string, Field>} */
  #fields = new Map();

  /**
   * @param {string} className
   * @param {import("./drag.js").Dragging} dragging
   */
  constructor(className, dragging) {
    this.root = element("div", { className });
    this.dragging = dragging;
  }

  /**
   * @param {Control[]} controls
   * @param {HTMLElement[]} [extras]
   */
  show(controls, extras = []) {
    const old = this.#fields;
    this.#fields = new Map();
    for (const control of controls) {
      const options = control.type === "choice" && [
        control.style,
        control.options.map((o) => o.label),
      ];
      const key = JSON.stringify([
        control.name,
        control.type,
        control.label,
        control.help,
        options,
      ]);
      const field = old.get(key) ?? new Field(control, this.dragging);
      field.update(control);
      this.#fields.set(key, field);
    }
    arrange(this.root, [...[...this.#fields.values()].map(({ root }) => root), ...extras]);
  }

  /** Hides these, and shows the others. @param {string[]} names */
  hide(names) {
    for (const { root, control } of this.#fields.values()) {
      root.hidden = names.includes(control.name);
    }
  }

  /**
   * @param {string} name
   * @param {number} value
   */
  echo(name, value) {
    for (const field of this.#fields.values()) {
      if (field.control.name === name) field.number?.echo(value);
    }
  }
}

/**
 * @param {string} name unique on the page
 * @param {string} label
 * @param {{value: string, label: string}[]} options
 * @param {(value: string) => void} choose
 */
export function radios(name, label, options, choose) {
  const buttons = options.map(({ value, label }) => {
    const input = element("input", { type: "radio", name: `lab-${name}`, value });
    input.onchange = () => choose(value);
    // After a click the arrow keys belong to the page again, as a lecturer's clicker expects.
    input.onpointerup = () => setTimeout(() => input.blur());
    return element("label", {}, input, element("span", {}, label));
  });
  const group = { className: "lab-choices", role: "radiogroup", "aria-label": label };
  return element("div", group, ...buttons);
}

/**
 * Each step of a menu, tab or date writes history up to twice, and Safari allows 100 writes in 30 seconds.
 * @param {HTMLElement} input
 */
export function slowHeldKeys(input) {
  let last = 0;
  input.addEventListener("keydown", (event) => {
    if (event.key === "Tab") return;
    if (event.repeat && event.timeStamp - last < HELD_KEY_MS) event.preventDefault();
    else last = event.timeStamp;
  });
}

class Field {
  /**
   * @param {Control} control
   * @param {import("./drag.js").Dragging} dragging
   */
  constructor(control, dragging) {
    this.control = control;
    this.fault = element("p", { className: "lab-fault", role: "alert" });
    const complain = (/** @type {string | Node} */ message) => {
      if (this.fault.textContent !== message) this.fault.replaceChildren(message);
    };
    if (control.type === "number") this.number = new NumberField(control, dragging, complain);
    if (control.type === "entry") this.entry = new EntryField(control, complain);
    const inputs = this.number?.nodes ?? [this.entry?.box ?? this.#input(complain)];
    inputs[0].id = `lab-input-${control.name}`;
    const label = element("label", { htmlFor: inputs[0].id }, control.label);
    const name = element("div", { className: "lab-name" }, label);
    this.root = element("div", { className: "lab-field" }, name, ...inputs, this.fault);
    Object.assign(this.root.dataset, { name: control.name, type: control.type });
    if (!this.number && !this.entry) slowHeldKeys(inputs[0]);
    if (control.help) this.#addHelp(name, control.help);
  }

  /** @param {Control} control */
  update(control) {
    this.control = control;
    const inputs = [...this.root.querySelectorAll("input")];
    let shape = "half";
    if (control.type === "number") {
      this.number?.update(control);
      if (control.slider) shape = "slider";
    } else if (control.type === "entry") {
      this.entry?.update(control);
    } else if (control.type === "choice") {
      for (const input of inputs) input.checked = input.value === control.value;
      for (const menu of this.root.querySelectorAll("select")) menu.value = control.value;
      const isLong = control.options.some(({ label }) => label.length > LONGEST_HALF_WIDTH);
      shape = control.style !== "menu" ? control.style : isLong ? "wide" : "half";
    } else if (control.type === "switch") {
      inputs[0].checked = control.value;
      shape = control.label.length > LONGEST_HALF_WIDTH - 4 ? "wide" : "half";
    } else {
      Object.assign(inputs[0], { min: control.first, max: control.last });
      if (inputs[0].value !== control.value) inputs[0].value = control.value;
      shape = "wide";
    }
    Object.assign(this.root.dataset, { shape, own: control.isOwn });
  }

  /** @param {(message: string) => void} complain */
  #input(complain) {
    const { control } = this;
    if (control.type === "choice") return this.#choices(control);
    const input = element(
      "input",
      control.type === "day" ? { type: "date" } : { type: "checkbox", role: "switch" },
    );
    input.onchange = () => {
      const { name, label, ...now } = /** @type {SwitchControl | DayControl} */ (this.control);
      const isValid = now.type === "switch" || (input.value !== "" && input.validity.valid);
      complain(isValid || now.type !== "day" ? "" : `${label} must be ${now.allowed}.`);
      const text = now.type === "day" ? input.value : String(Number(input.checked));
      if (isValid) adjust(now, { [name]: text }, { kind: now.type === "day" ? name : "" });
    };
    return input;
  }

  /** @param {ChoiceControl} control */
  #choices({ name, label, style, options }) {
    const choose = (/** @type {string} */ value) => {
      const now = /** @type {ChoiceControl} */ (this.control);
      adjust(now, { ...now.options.find((option) => option.value === value)?.sets });
    };
    if (style !== "menu") return radios(name, label, options, choose);
    const menu = element("select");
    menu.append(...options.map(({ value, label }) => new Option(label, value)));
    menu.onchange = () => choose(menu.value);
    return menu;
  }

  /**
   * @param {HTMLElement} name
   * @param {string} help
   */
  #addHelp(name, help) {
    const text = element("p", { className: "lab-help", hidden: true }, help);
    const labels = { "aria-label": "Help", "aria-expanded": "false" };
    const button = element("button", { type: "button", title: help, ...labels }, "?");
    button.onclick = () => {
      text.hidden = !text.hidden;
      button.setAttribute("aria-expanded", String(!text.hidden));
    };
    name.append(button);
    this.root.append(text);
  }
}
