// A prediction: a question in place of the title, with its answer veiled until the reader guesses.
import { element } from "../dom.js";
import { fill, rebuild } from "./arrange.js";
import { areSame, currentPath, currentTexts, only, settings } from "./link.js";
import { backToMine, open, set } from "./moves.js";
import { recall, remember } from "./tab.js";

/** @import {Page, Prediction, Question, SketchQuestion} from "./types.js" */

const SKETCH = ["drawing", "marked"];

export class Predictions {
  #asked = "";

  /** It belongs to the step of history, so Back and a reload keep it. @returns {string | undefined} */
  get #guess() {
    return history.state?.guess;
  }

  /** @param {() => void} redraw */
  constructor(redraw) {
    this.redraw = redraw;
    addEventListener("popstate", noteTheSketch);
    this.question = element("section", { className: "lab-question", "aria-live": "polite" });
    this.invitation = element("section", { className: "lab-predictions" });
  }

  /**
   * @param {Page} page
   * @returns {boolean} whether the answer must be veiled
   */
  show({ question: given, predictions = [], link }) {
    const asked = given ? placeOf(given) : "";
    const isNew = asked !== this.#asked;
    const question = given && isNew ? withItsInputs(given, predictions, link) : given;
    this.#asked = asked;
    noteTheSketch();
    const done = predictions.map((each) => "marked" in recall(placeOf(each)));
    this.invitation.hidden = !predictions.length || Boolean(question);
    rebuild(this.invitation, [predictions, done], () => [
      element("h2", {}, "Make a prediction"),
      element("p", {}, "Guess first. The answer stays hidden until you have."),
      element("div", {}, ...predictions.map((each, i) => invitationTo(each, done[i]))),
    ]);
    this.question.hidden = !question;
    rebuild(this.question, [question, this.#guess], () =>
      question ? this.#card(question, predictions) : [],
    );
    if (isNew && question) this.question.querySelector("h1")?.focus();
    const isSketch = question?.number === "sketch";
    const isOpen = !isSketch && Boolean(question?.isOnShow) && this.#guess === undefined;
    this.question.toggleAttribute("data-open", isOpen);
    this.question.toggleAttribute("data-blind", isOpen && Boolean(question?.isBlind));
    return isSketch ? !question.isMarked : isOpen;
  }

  /**
   * @param {Question | SketchQuestion} question
   * @param {Prediction[]} predictions
   */
  #card(question, predictions) {
    const count = predictions.filter(({ number }) => number !== "sketch").length;
    const name = nameOf(question) + (question.number === "sketch" ? "" : ` of ${count}`);
    const top = [
      element("h1", { tabIndex: -1 }, name),
      fill(element("p", { className: "lab-asked" }), question.html),
    ];
    const back = () => "try" in currentTexts() && backToMine();
    const leave = button("Back to my inputs", back, "lab-quiet");
    const row = (/** @type {HTMLElement[]} */ ...buttons) =>
      element("div", { className: "lab-cases" }, ...buttons, leave);
    const next = predictions[predictions.findIndex(({ number }) => number === question.number) + 1];
    const onward = next ? [button("Next prediction", () => start(next), "lab-main")] : [];
    if (question.number === "sketch") {
      const clear = () => set({ drawing: null, marked: null });
      if (question.isMarked) return [...top, row(...onward, button("Redraw", clear))];
      const reveal = button("Show the true curve", () => set({ marked: "1" }), "lab-main");
      return [...top, row(reveal, button("Clear", clear))];
    }
    if (question.isOnShow && this.#guess === undefined) {
      const guesses = question.guesses.map((guess) => button(guess, () => this.#answer(guess)));
      return [...top, row(...guesses)];
    }
    return [...top, verdictOn(question, this.#guess), row(...onward)];
  }

  /** @param {string} guess */
  #answer(guess) {
    history.replaceState({ ...history.state, guess }, "");
    remember(this.#asked, { marked: "1" });
    this.redraw();
    this.question.querySelector("button")?.focus({ preventScroll: true });
    // A phone's controls have come back, perhaps over the foot of the chart.
    requestAnimationFrame(() => {
      for (const selector of [".lab-stack", ".lab-verdict"]) {
        document.querySelector(selector)?.scrollIntoView({ block: "nearest" });
      }
    });
  }
}

/**
 * A link that only names a prediction is moved to that prediction's inputs.
 * @param {Question | SketchQuestion} question
 * @param {Prediction[]} predictions
 * @param {Page["link"]} link
 */
function withItsInputs(question, predictions, link) {
  const isBare = areSame(link, { ...settings(), try: link.try });
  if (question.number === "sketch" || question.isOnShow || !isBare) return question;
  const named = predictions.find(({ number }) => number === question.number);
  open({ ...named?.inputs, try: link.try }, currentPath(), { replace: true });
  return { ...question, isOnShow: true };
}

/** @param {{number: number | "sketch"}} prediction */
const nameOf = ({ number }) => (number === "sketch" ? "Sketch the curve" : `Prediction ${number}`);

/** @param {{number: number | "sketch"}} prediction */
const placeOf = ({ number }) => `${currentPath()}?try=${number}`;

function noteTheSketch() {
  const link = currentTexts();
  const drawn = only(link, (name) => SKETCH.includes(name));
  if (link.try === "sketch") remember(placeOf({ number: "sketch" }), drawn);
}

/** A question is asked afresh, but a sketch is as the reader left it. @param {Prediction} prediction */
function start({ number, inputs }) {
  const drawn = number === "sketch" ? recall(placeOf({ number })) : {};
  open({ ...inputs, ...drawn, try: String(number) });
}

/**
 * @param {Prediction} prediction
 * @param {boolean} isDone
 */
function invitationTo(prediction, isDone) {
  const name = nameOf(prediction) + (isDone ? ", done" : "");
  const card = button(
    "",
    () => start(prediction),
    prediction.number === "sketch" ? "lab-main" : "",
  );
  if (prediction.title) card.append(element("small", {}, name), " ");
  card.append(prediction.title || name);
  return card;
}

/**
 * @param {Question} question
 * @param {string | undefined} guess
 */
function verdictOn({ right, why, isOnShow }, guess) {
  const answer = `${right[0].toLowerCase()}${right.slice(1)}`;
  const mark = guess === right ? "Right." : `${guess ? "Not quite. " : ""}Answer: ${answer}.`;
  const verdict = element("p", { className: "lab-verdict" }, element("strong", {}, mark), " ");
  verdict.append(fill(element("span"), why));
  if (!isOnShow) verdict.append(" ", element("em", {}, "The chart below is no longer this case."));
  return verdict;
}

/**
 * @param {string} label
 * @param {() => void} onclick
 */
function button(label, onclick, look = "") {
  return element("button", { type: "button", className: `lab-button ${look}`, onclick }, label);
}
