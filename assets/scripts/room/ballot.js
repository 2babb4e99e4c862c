// Where one person answers: buttons for a choice, a box for a number, or a pad to draw on.
import { element } from "../dom.js";
import { drawingPad } from "../sketch/pad.js";
import { axes } from "./axes.js";
import { box, button } from "./bits.js";

/** @import {Pad, Question} from "./types.js" */
/** @typedef {(answer: string) => void} Give */

/** @type {(place: number, text: string) => HTMLElement} */
export const choiceName = (place, text) =>
  element("span", { className: "lab-choice-name" }, element("b", {}, "ABCDEFGH"[place]), " ", text);

/**
 * @param {Question} question
 * @param {string} mine the answer so far
 * @param {Give} give
 * @returns {HTMLElement[]}
 */
export function ballot(question, mine, give) {
  if (question.kind === "choice") return [choices(question.choices, mine, give)];
  if (question.kind === "number") return [number(question.unit, mine, give)];
  return question.kind === "sketch" ? [sketch(question.pad, mine, give)] : [];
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

/** @type {(unit: string, mine: string, give: Give) => HTMLElement} */
function number(unit, mine, give) {
  const input = element("input", {
    value: mine,
    inputMode: "decimal",
    autocomplete: "off",
    maxLength: 40,
    placeholder: "Your estimate",
    "aria-label": `Your estimate${unit && ` (${unit})`}`,
  });
  // A phone's number pad may have no minus key.
  const sign = button("±", () => {
    const text = input.value.trim();
    input.value = /^[-−]/.test(text) ? text.slice(1) : `-${text}`;
    input.focus();
  });
  sign.setAttribute("aria-label", "Change the sign");
  const send = element("button", { className: "lab-button lab-main" }, "Answer");
  const form = element("form", { className: "lab-ballot lab-estimate" }, sign, input, unit, send);
  form.onsubmit = (event) => {
    event.preventDefault();
    input.blur();
    give(input.value);
  };
  return form;
}

/** @type {(pad: Pad, mine: string, give: Give) => HTMLElement} */
function sketch(pad, mine, give) {
  let drawn = mine;
  const { root, field } = axes(pad);
  const surface = drawingPad({
    change(text) {
      drawn = text;
    },
    rest: () => give(drawn),
  });
  surface.show({
    across: pad.x.ends,
    up: pad.y.ends,
    x_name: pad.x.title,
    y_name: pad.y.title,
    drawn,
    start: null,
    invitation: "Draw here, from left to right",
  });
  field.append(surface.root);
  root.classList.add("lab-ballot");
  return root;
}
