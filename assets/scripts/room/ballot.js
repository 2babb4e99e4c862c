// Where one person answers: buttons for a choice, a box for a number, or a pad to draw on.
import { element } from "../dom.js";
import { readings, unambiguous, whichNumber } from "../numbers.js";
import { drawingPad } from "../sketch/pad.js";
import { axes } from "./axes.js";
import { box, button, line, refill } from "./elements.js";

/** @import {Pad, Question} from "./types.js" */
/** @typedef {(answer: string) => void} Give */
/** @typedef {(isUnsent: boolean) => void} Edit Whether the screen differs from what was given. */

/** @type {(place: number, text: string) => HTMLElement} */
export const choiceName = (place, text) =>
  element("span", { className: "lab-choice-name" }, element("b", {}, "ABCDEFGH"[place]), " ", text);

/**
 * @param {Question} question
 * @param {string} mine the answer so far
 * @param {Give} give
 * @param {Edit} [edit]
 * @returns {HTMLElement[]}
 */
export function ballot(question, mine, give, edit = () => {}) {
  if (question.kind === "choice") return [choices(question.choices, mine, give)];
  if (question.kind === "number") return number(question.unit, mine, give, edit);
  return question.kind === "sketch" ? [sketch(question.pad, mine, give, edit)] : [];
}

/** @type {(texts: string[], mine: string, give: Give) => HTMLElement} */
function choices(texts, mine, give) {
  const buttons = texts.map((text, i) => {
    const onclick = () => {
      press(String(i));
      give(String(i));
    };
    const name = choiceName(i, text);
    return element("button", { type: "button", className: "lab-choice", onclick }, name);
  });
  /** @param {string} answer */
  function press(answer) {
    for (const [i, each] of buttons.entries()) {
      each.setAttribute("aria-pressed", String(String(i) === answer));
    }
  }
  press(mine);
  return box("lab-ballot lab-options", ...buttons);
}

/** @type {(unit: string, mine: string, give: Give, edit: Edit) => HTMLElement[]} */
function number(unit, mine, give, edit) {
  let given = mine && unambiguous(Number(mine));
  const input = element("input", {
    value: given,
    inputMode: "decimal",
    autocomplete: "off",
    maxLength: 40,
    placeholder: "Your estimate",
    "aria-label": `Your estimate${unit && ` (${unit})`}`,
  });
  const which = line("lab-choose-number");
  const edited = () => {
    refill(which);
    edit(input.value !== given);
  };
  input.oninput = edited;
  /** @param {string} text */
  const answer = (text) => {
    refill(which);
    given = input.value = text;
    give(text);
  };
  // A phone's number pad may have no minus key.
  const sign = button("±", () => {
    const text = input.value.trim();
    input.value = /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
    input.focus();
    edited();
  });
  sign.setAttribute("aria-label", "Change the sign");
  const send = element("button", { className: "lab-button lab-main" }, "Answer");
  const form = element("form", { className: "lab-ballot lab-estimate" }, sign, input, unit, send);
  form.onsubmit = (event) => {
    event.preventDefault();
    input.blur();
    const values = readings(input.value);
    if (values.length < 2) return answer(input.value);
    refill(
      which,
      whichNumber(values, (value) => answer(unambiguous(value))),
    );
  };
  return [form, which];
}

/** @type {(pad: Pad, mine: string, give: Give, edit: Edit) => HTMLElement} */
function sketch(pad, mine, give, edit) {
  let drawn = mine;
  /** The sketch as it stood after each stroke. */
  const history = [mine];
  const { root, field } = axes(pad);
  const surface = drawingPad({
    change(text) {
      drawn = text;
    },
    rest() {
      if (drawn !== history[history.length - 1]) history.push(drawn);
      undo.disabled = history.length < 2;
      give(drawn);
    },
  });
  const undo = button("Undo", () => {
    history.pop();
    drawn = history[history.length - 1];
    show();
    if (drawn) give(drawn);
    else edit(true);
  });
  function show() {
    undo.disabled = history.length < 2;
    surface.show({
      across: pad.x.ends,
      up: pad.y.ends,
      x_name: pad.x.title,
      y_name: pad.y.title,
      drawn,
      start: null,
      invitation: "Draw here, from left to right",
    });
  }
  show();
  field.append(surface.root);
  root.firstElementChild?.append(undo);
  root.classList.add("lab-ballot");
  return root;
}
