// How the class answers a step: by talking, or with a choice, a poll, a number or a sketch.
import { element } from "../dom.js";
import { box, button, line } from "../room/elements.js";
import { menuField, numberField, textField } from "./form_fields.js";

/** @import {DraftStep} from "./types.js" */
/** @typedef {(step: DraftStep, changed: () => void, isPlain?: boolean) => HTMLElement[]} Fields */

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
const TYPED = { "": "A number that I type" };
const NUMBERS = {
  ...CURVES,
  "price(contract=vanilla)": "Price of the vanilla",
  [CHANCE]: "Chance of a touch (%)",
  ...TYPED,
};
const AGAINST = { spot: "Spot", vol: "Vol", expiry: "Time left", barrier: "Barrier" };
/** The chart that a class talks over would give away an answer that is marked. @type {Record<string, string>} */
const MARKING = {
  talk: "none",
  poll: "none",
  choices: "marked",
  number: "marked",
  sketch: "drawn",
};
const MOST_CHOICES = 8;
const COMPUTED = "Computed for the barrier option in the link, under Black-Scholes.";
const NOT_COMPUTED = "This view has terms or a model of its own, so type its answer.";
const MISMATCHED =
  "This view has terms or a model of its own. Unless the formula names them, " +
  "it is computed for the plain barrier option, and may not match the page.";

/** @type {Record<string, {blank: (isPlain?: boolean) => DraftStep, fields: Fields}>} */
const FORMS = {
  talk: { blank: () => ({}), fields: () => [] },
  choices: { blank: () => ({ choices: ["", ""], right: "" }), fields: choiceFields },
  poll: { blank: () => ({ poll: ["", ""] }), fields: choiceFields },
  number: {
    blank: (isPlain) => ({ number: isPlain ? "price()" : "", within: "", unit: "" }),
    fields: numberFields,
  },
  sketch: {
    blank: () => ({ sketch: { curve: "price()", against: "spot" } }),
    fields: sketchFields,
  },
};

/**
 * Nothing computed is offered until `offer` is told that the step's view is a plain one.
 * @param {DraftStep} step
 * @param {() => void} changed
 */
export function waysToAsk(step, changed) {
  let way = Object.keys(WAYS).find((name) => name in step) ?? "talk";
  /** Unknown until the server has said. @type {boolean | undefined} */
  let isPlain;
  /** What was typed for another way comes back with it. @type {Record<string, DraftStep>} */
  const putAside = {};
  /** @type {Record<string, DraftStep["given"]>} */
  const givenFor = {};
  const menu = menuField("The class answers by", WAYS, way, (chosen) => {
    const names = /** @type {(keyof DraftStep)[]} */ (Object.keys(FORMS[way].blank()));
    putAside[way] = Object.fromEntries(names.map((name) => [name, step[name]]));
    for (const name of names) delete step[name];
    givenFor[MARKING[way]] = step.given;
    step.given = givenFor[MARKING[chosen]];
    way = chosen;
    Object.assign(step, putAside[way] ?? FORMS[way].blank(isPlain));
    show();
    changed();
  });
  const more = box("lab-step-fields");

  function show() {
    const sketch = /** @type {HTMLOptionElement} */ (menu.querySelector('[value="sketch"]'));
    sketch.hidden = sketch.disabled = !isPlain && way !== "sketch" && !putAside.sketch;
    const given = way === "sketch" ? [] : [givenField(step, changed)];
    more.replaceChildren(...FORMS[way].fields(step, changed, isPlain), ...given);
  }

  /** @param {boolean} found */
  function offer(found) {
    if (found === isPlain) return;
    isPlain = found;
    show();
  }

  show();
  return { root: box("lab-step-fields", menu, more), offer };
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
function numberFields(step, changed, isPlain) {
  if (!isPlain) return typedFields(step, changed, isPlain);
  const rest = box("lab-field-row");
  const isTyped = () => !step.number || !(step.number in NUMBERS);
  const show = () => {
    const typed = isTyped() ? [numberField("Number", step, "number", changed)] : [];
    rest.replaceChildren(...typed, ...markingFields(step, changed));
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

/** A formula may be left from an upload or another link. @type {Fields} */
function typedFields(step, changed, isPlain) {
  const note = line("");
  const explain = () => {
    const isFormula = /[a-z]{2}/i.test(step.number ?? "");
    note.className = isFormula ? "lab-warning" : "lab-soft";
    if (isPlain === false) note.textContent = isFormula ? MISMATCHED : NOT_COMPUTED;
  };
  const number = numberField("Number", step, "number", changed);
  number.addEventListener("input", explain);
  explain();
  return [box("lab-field-row", number, ...markingFields(step, changed)), note];
}

/** @type {Fields} */
function markingFields(step, changed) {
  return [
    numberField("Right if within (empty: about 10%)", step, "within", changed),
    textField("Unit", step, "unit", changed),
  ];
}

/** @type {Fields} */
function sketchFields({ sketch = {} }, changed, isPlain) {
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
      numberField("From (optional)", sketch, "from", changed),
      numberField("To (optional)", sketch, "to", changed),
    );
  show();
  if (!isPlain) {
    const curve = line("lab-soft", `${sketch.curve} against ${sketch.against}`);
    return [curve, ends, line("lab-warning", isPlain === false ? MISMATCHED : "")];
  }
  const menus = box(
    "lab-field-row",
    menuField("Curve", CURVES, sketch.curve, choose("curve", ["y", "low", "high", "given"])),
    menuField("Against", AGAINST, sketch.against, choose("against", ["x", "from", "to"])),
  );
  return [menus, ends, line("lab-soft", COMPUTED)];
}
