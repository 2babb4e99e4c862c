// How the class answers a step: by talking, or with a choice, a poll, a number or a sketch.
import { element } from "../dom.js";
import { box, button, line } from "../room/bits.js";
import { menuField, textField } from "./form_fields.js";

/** @import {DraftStep} from "./types.js" */
/** @typedef {(step: DraftStep, changed: () => void) => HTMLElement[]} Fields */

const WAYS = {
  talk: "Talking",
  choices: "A choice",
  poll: "An opinion poll, with no right answer",
  number: "A number",
  sketch: "A sketch",
};
const CURVES = {
  "price()": "Price",
  "delta()": "Delta",
  "gamma()": "Gamma",
  "vega()": "Vega",
  "theta()": "Theta",
  "rho()": "Rho",
};
const CHANCE = "100 * chance";
const NUMBERS = {
  ...CURVES,
  "price(contract=vanilla)": "Price of the vanilla",
  [CHANCE]: "Chance of a touch (%)",
  "": "A number that I type",
};
const AGAINST = { spot: "Spot", vol: "Vol", expiry: "Time left", barrier: "Barrier" };
const MOST_CHOICES = 8;
const COMPUTED = "Computed for the barrier option in the link, under Black-Scholes.";

/** @type {Record<string, {blank: () => DraftStep, fields: Fields}>} */
const FORMS = {
  talk: { blank: () => ({}), fields: () => [] },
  choices: { blank: () => ({ choices: ["", ""], right: "" }), fields: choiceFields },
  poll: { blank: () => ({ poll: ["", ""] }), fields: choiceFields },
  number: { blank: () => ({ number: "price()", within: "", unit: "" }), fields: numberFields },
  sketch: {
    blank: () => ({ sketch: { curve: "price()", against: "spot" } }),
    fields: sketchFields,
  },
};

/** @param {DraftStep} step @param {() => void} changed */
export function waysToAsk(step, changed) {
  let way = Object.keys(WAYS).find((name) => name in step) ?? "talk";
  const more = box("lab-step-fields", ...FORMS[way].fields(step, changed));
  /** What was typed for another way comes back with it. @type {Record<string, DraftStep>} */
  const putAside = {};
  const menu = menuField("The class answers by", WAYS, way, (chosen) => {
    const names = /** @type {(keyof DraftStep)[]} */ (Object.keys(FORMS[way].blank()));
    putAside[way] = Object.fromEntries(names.map((name) => [name, step[name]]));
    for (const name of names) delete step[name];
    way = chosen;
    Object.assign(step, putAside[way] ?? FORMS[way].blank());
    more.replaceChildren(...FORMS[way].fields(step, changed));
    shown.hidden = way === "sketch";
    changed();
  });
  const shown = givenField(step, changed);
  shown.hidden = way === "sketch";
  return box("lab-step-fields", menu, more, shown);
}

/** An uploaded file may give a part of a chart. @param {DraftStep} step @param {() => void} changed */
function givenField(step, changed) {
  const part = typeof step.given === "object" && step.given;
  const options = { "": "No chart", chart: "The chart", ...(part && { part: "Part of a chart" }) };
  const value = part ? "part" : step.given ? "chart" : "";
  return menuField("Before the reveal, show", options, value, (chosen) => {
    step.given = (chosen === "part" && part) || chosen;
    changed();
  });
}

let groups = 0;

/** @type {Fields} */
function choiceFields(step, changed) {
  const [name, rows] = [`right-${groups++}`, box("lab-step-fields")];
  const isPoll = "poll" in step;
  const read = () => {
    const boxes = [...rows.querySelectorAll("input")];
    const texts = boxes.filter(({ type }) => type === "text").map(({ value }) => value);
    step[isPoll ? "poll" : "choices"] = texts;
    if (!isPoll) step.right = boxes[boxes.findIndex(({ checked }) => checked) + 1].value;
    changed();
  };
  const add = (/** @type {string} */ value, /** @type {boolean} */ checked) => {
    const label = `Choice ${"ABCDEFGH"[rows.children.length]}`;
    const radio = element("input", {
      type: "radio",
      name,
      checked,
      "aria-label": `${label} is right`,
    });
    const text = element("input", { value, placeholder: label, "aria-label": label });
    rows.append(box("lab-choice-row", ...(isPoll ? [] : [radio]), text));
    another.hidden = rows.children.length >= MOST_CHOICES;
    return text;
  };
  const another = button("Add a choice", () => add("", false).focus(), "lab-quiet");
  const right = Math.max(step.choices?.indexOf(step.right ?? "") ?? 0, 0);
  for (const [i, choice] of (step.poll ?? step.choices ?? []).entries()) add(choice, i === right);
  rows.oninput = read;
  const how = `${isPoll ? "" : "Mark the right one. "}Empty ones are left out.`;
  return [rows, box("lab-actions", another, line("lab-soft", how))];
}

/** @type {Fields} */
function numberFields(step, changed) {
  const rest = box("lab-field-row");
  const isTyped = () => !step.number || !(step.number in NUMBERS);
  const show = () => {
    const typed = isTyped() ? [textField("Number", step, "number", changed)] : [];
    const within = textField("Right if within (empty: about 10%)", step, "within", changed);
    rest.replaceChildren(...typed, within, textField("Unit", step, "unit", changed));
    note.hidden = isTyped();
  };
  const menu = menuField(
    "The answer is",
    NUMBERS,
    isTyped() ? "" : (step.number ?? ""),
    (chosen) => {
      step.number = chosen;
      step.unit = chosen === CHANCE ? "%" : "";
      if (chosen === CHANCE) step.figures = { ...step.figures, chance: "touch_chance()" };
      show();
      changed();
    },
  );
  const note = line("lab-soft", COMPUTED);
  show();
  return [menu, rest, note];
}

/** @type {Fields} */
function sketchFields({ sketch = {} }, changed) {
  /** The axis then goes back to its usual title and ends. @type {(name: string, stale: string[]) => (value: string) => void} */
  const choose = (name, stale) => (value) => {
    sketch[name] = value;
    for (const each of stale) delete sketch[each];
    show();
    changed();
  };
  const ends = box("lab-field-row");
  const show = () =>
    ends.replaceChildren(
      textField("From (optional)", sketch, "from", changed),
      textField("To (optional)", sketch, "to", changed),
    );
  show();
  const menus = box(
    "lab-field-row",
    menuField("Curve", CURVES, sketch.curve, choose("curve", ["y", "low", "high", "given"])),
    menuField("Against", AGAINST, sketch.against, choose("against", ["x", "from", "to"])),
  );
  return [menus, ends, line("lab-soft", COMPUTED)];
}
