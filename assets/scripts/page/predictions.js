// "Try this": a question in place of the title, with its answer veiled until the reader guesses.
import { element } from "../dom.js";
import { fill, rebuild } from "./arrange.js";
import { currentPath, startExperiment, visit } from "./link.js";

/** @import {Page, Texts} from "./types.js" */

export class Predictions {
  /** The guess at the question on show. @type {string | undefined} */
  #guess;
  #asked = "";
  /** @type {Set<string>} */
  #answered = new Set();

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    this.question = element("section", { className: "lab-question", "aria-live": "polite" });
    this.invitation = element("section", { className: "lab-try" });
  }

  /**
   * @param {Page} page
   * @returns {boolean} whether the answer must be veiled
   */
  show({ question, predictions = [] }) {
    const asked = question ? `${currentPath()} ${question.number}` : "";
    const isNew = asked !== this.#asked;
    if (isNew) [this.#asked, this.#guess] = [asked, undefined];
    const done = predictions.map((_, i) => this.#answered.has(`${currentPath()} ${i + 1}`));
    this.invitation.hidden = !predictions.length || Boolean(question);
    rebuild(this.invitation, [predictions, done], () => [
      element("h2", {}, "Try this"),
      element("p", {}, "Guess first. The chart stays hidden until you have."),
      ...predictions.map((inputs, i) =>
        starter(`Prediction ${i + 1}${done[i] ? ", again" : ""}`, i + 1, inputs),
      ),
    ]);
    this.question.hidden = !question;
    rebuild(this.question, [question, this.#guess], () =>
      question ? this.#card(question, predictions) : [],
    );
    if (isNew && question) this.question.querySelector("h1")?.focus();
    return Boolean(question?.isOnShow) && this.#guess === undefined;
  }

  /**
   * @param {NonNullable<Page["question"]>} question
   * @param {Texts[]} predictions
   */
  #card({ number, html, guesses, right, why, isOnShow }, predictions) {
    const heading = element(
      "h1",
      { tabIndex: -1 },
      `Prediction ${number} of ${predictions.length}`,
    );
    const asked = fill(element("p", { className: "lab-asked" }), html);
    const leave = button("Back to my inputs", () => visit(currentPath()));
    leave.classList.add("lab-quiet");
    const row = (/** @type {HTMLElement[]} */ ...buttons) =>
      element("div", { className: "lab-cases" }, ...buttons, leave);
    if (isOnShow && this.#guess === undefined) {
      return [
        heading,
        asked,
        row(...guesses.map((guess) => button(guess, () => this.#answer(guess)))),
      ];
    }
    const mark =
      this.#guess === right
        ? "Right."
        : `${this.#guess ? "No" : "Answer"}: ${right[0].toLowerCase()}${right.slice(1)}.`;
    const verdict = element(
      "p",
      { className: "lab-verdict" },
      element("strong", {}, mark),
      " ",
      fill(element("span"), why),
    );
    if (!isOnShow)
      verdict.append(" ", element("em", {}, "The chart below now shows your own changes."));
    const next = predictions[number] && starter("Next prediction", number + 1, predictions[number]);
    next?.classList.add("lab-main");
    return [heading, asked, verdict, next ? row(next) : row()];
  }

  /** @param {string} guess */
  #answer(guess) {
    this.#guess = guess;
    this.#answered.add(this.#asked);
    this.redraw();
    this.question.querySelector("button")?.focus({ preventScroll: true });
  }
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
function button(label, onclick) {
  return element("button", { type: "button", className: "lab-button", onclick }, label);
}

/**
 * @param {string} label
 * @param {number} number
 * @param {Texts} inputs
 */
function starter(label, number, inputs) {
  return button(label, () => startExperiment(number, inputs));
}
