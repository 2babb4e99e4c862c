// How the class answers a step: by talking, or with a choice, a poll, a number or a sketch.
import { element } from "../dom.js";
import { box, button, line } from "../room/elements.js";
import { menuField, numberField, textField } from "./form_fields.js";

/** @import {AboutLink, DraftStep} from "./types.js" */
/** @typedef {(step: DraftStep, changed: () => void, about?: AboutLink) => HTMLElement[]} Fields */

const WAYS = {
  talk: "Talking",
  choices: "A choice",
  poll: "An opinion poll, with no right answer",
  number: "A number",
  sketch: "A sketch",
};
const CURVES = {
  price: "Price",
  delta: "Delta",
  gamma: "Gamma",
  vega: "Vega",
  theta: "Theta",
  rho: "Rho",
};
const NUMBERS = {
  ...CURVES,
  vanilla_price: "Price of the vanilla",
  touch_chance: "Chance of a touch (%)",
  fair_term: "The fair coupon, participation or bonus level",
};
const CHANCE = "100 * chance";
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
const NOT_COMPUTED = "This view shows no single contract, so type its answer.";
const MISMATCHED =
  "Unless the formula says contract=view or names its own terms, " +
  "it is computed for the plain barrier option, and may not match the page.";

/** @param {string} measure */
const formulaOf = (measure) => `${measure}(contract=view)`;

/** @type {(labels: Record<string, string>, names?: string[]) => [string, string][]} */
const offered = (labels, names = []) =>
  Object.entries(labels).filter(([name]) => names.includes(name));

/** @type {(about?: AboutLink) => string | undefined} */
const firstAxis = (about) => offered(AGAINST, about?.priced?.terms)[0]?.[0];

/**
 * The view's measure that a formula asks for. On a plain view, a bare `price()` is one too.
 * @param {string | undefined} formula
 * @param {AboutLink} [about]
 */
function measureIn(formula, about) {
  const [, name = "", inside] = /^(\w+)\((contract=view)?\)$/.exec(formula ?? "") ?? [];
  return (inside || about?.isPlain) && about?.priced?.measures.includes(name) ? name : "";
}

/**
 * What an answer is computed for, or why it may not be the page's.
 * @type {(note: HTMLElement, formula: string | undefined, about?: AboutLink) => void}
 */
function explain(note, formula = "", about = undefined) {
  const isOwn = formula.includes("contract=view") || measureIn(formula, about);
  const isDoubtful = about && !isOwn && !about.isPlain && /[a-z]{2}/i.test(formula);
  note.className = isDoubtful ? "lab-warning" : "lab-soft";
  if (isDoubtful) note.textContent = MISMATCHED;
  else if (about?.priced) note.textContent = isOwn ? `Computed for ${about.priced.name}.` : "";
  else note.textContent = about ? NOT_COMPUTED : "";
}

/** @type {Record<string, {blank: (about?: AboutLink) => DraftStep, fields: Fields}>} */
const FORMS = {
  talk: { blank: () => ({}), fields: () => [] },
  choices: { blank: () => ({ choices: ["", ""], right: "" }), fields: choiceFields },
  poll: { blank: () => ({ poll: ["", ""] }), fields: choiceFields },
  number: {
    blank: (about) => ({ number: about?.priced ? formulaOf("price") : "", within: "", unit: "" }),
    fields: numberFields,
  },
  sketch: {
    blank: (about) => ({ sketch: { curve: formulaOf("price"), against: firstAxis(about) ?? "" } }),
    fields: sketchFields,
  },
};

/**
 * Nothing computed is offered until `offer` is told what the step's view shows.
 * @param {DraftStep} step
 * @param {() => void} changed
 */
export function waysToAsk(step, changed) {
  let way = Object.keys(WAYS).find((name) => name in step) ?? "talk";
  /** Unknown until the server has said. @type {AboutLink | undefined} */
  let about;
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
    Object.assign(step, putAside[way] ?? FORMS[way].blank(about));
    show();
    changed();
  });
  const more = box("lab-step-fields");

  function show() {
    const sketch = /** @type {HTMLOptionElement} */ (menu.querySelector('[value="sketch"]'));
    sketch.hidden = sketch.disabled = !firstAxis(about) && way !== "sketch" && !putAside.sketch;
    const given = way === "sketch" ? [] : [givenField(step, changed)];
    more.replaceChildren(...FORMS[way].fields(step, changed, about), ...given);
  }

  /** @param {AboutLink | undefined} found */
  function offer(found) {
    if (JSON.stringify(found) === JSON.stringify(about)) return;
    about = found;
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
function numberFields(step, changed, about) {
  const [rest, note] = [box("lab-field-row"), line("")];
  const formula = () => (step.number === CHANCE ? step.figures?.chance : step.number);
  const chosen = () => {
    const name = measureIn(formula(), about);
    const isInPerCent = step.number === CHANCE;
    return name in NUMBERS && (name === "touch_chance") === isInPerCent ? name : "";
  };
  const retyped = () => {
    explain(note, formula(), about);
    changed();
  };
  const show = () => {
    rest.replaceChildren(
      ...(chosen() ? [] : [numberField("Number", step, "number", retyped)]),
      numberField("Right if within (such as 0.5 or 10%)", step, "within", changed),
      textField("Unit", step, "unit", changed),
    );
    explain(note, formula(), about);
  };
  show();
  if (!about?.priced) return [rest, note];
  const options = [...offered(NUMBERS, about.priced.measures), ["", "A number that I type"]];
  const menu = menuField("The answer is", Object.fromEntries(options), chosen(), (name) => {
    const isChance = name === "touch_chance";
    step.number = isChance ? CHANCE : name && formulaOf(name);
    step.unit = isChance || name === "fair_term" ? "%" : "";
    if (isChance) step.figures = { ...step.figures, chance: formulaOf(name) };
    show();
    changed();
  });
  return [menu, rest, note];
}

/** @type {Fields} */
function sketchFields({ sketch = {} }, changed, about) {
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
  const note = line("");
  explain(note, sketch.curve, about);
  if (!about?.priced) {
    return [line("lab-soft", `${sketch.curve} against ${sketch.against}`), ends, note];
  }
  const { measures, terms } = about.priced;
  const curves = offered(CURVES, measures).map(([name, label]) => [formulaOf(name), label]);
  const measure = measureIn(sketch.curve, about);
  const curve = measure ? formulaOf(measure) : sketch.curve;
  const axes = Object.fromEntries(offered(AGAINST, terms));
  const menus = box(
    "lab-field-row",
    menuField("Curve", Object.fromEntries(curves), curve, (value) => {
      choose("curve", ["y", "low", "high", "given"])(value);
      explain(note, value, about);
    }),
    menuField("Against", axes, sketch.against, choose("against", ["x", "from", "to"])),
  );
  return [menus, ends, note];
}
