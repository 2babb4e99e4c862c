// A page read as a story: links to its steps, and the reader's place as the steps change.
import { element } from "../dom.js";
import { rebuild } from "./arrange.js";
import { addressOf, currentPath, currentTexts, only } from "./link.js";
import { scroller } from "./streamlit.js";
import { recall, remember } from "./tab.js";

/** @import {Case, Changes, Page} from "./types.js" */

const placeOf = (/** @type {Changes} */ { view }) => `${currentPath()}?view=${view}`;

/**
 * A move to a step brings back what the reader drew and answered there.
 * @param {Changes} sets
 */
export const withWorkOnStep = (sets) => ({ ...sets, ...recall(placeOf(sets)) });

export class Story {
  root = element("nav", { className: "lab-steps", "aria-label": "Steps", hidden: true });
  /** @type {{step: string, guess: string | undefined} | undefined} */
  #place;
  /** @type {{path: string, steps: Case[], current: number} | undefined} */
  #shown;

  constructor() {
    // The reader may leave a step before the server has answered their last stroke.
    addEventListener("popstate", () => this.#follow());
  }

  /** Notes the work on this step, and points each step's link at the work on that. */
  #follow() {
    if (this.#shown?.path !== currentPath()) return;
    const [{ steps, current }, link] = [this.#shown, currentTexts()];
    const work = only(link, (name) => name in steps[0].sets);
    // A tour's work is not the reader's, and a link to a blank step must not erase theirs.
    const isTheirs = !link.tour && Object.keys(work).some((name) => name !== "view");
    if (isTheirs) remember(placeOf({ ...steps[0].sets, ...work }), work);
    // The links are kept as their addresses change, so that none loses the focus or a press.
    rebuild(this.root, steps.length, () => steps.map((_, i) => element("a", {}, `${i + 1}`)));
    for (const [i, anchor] of [...this.root.querySelectorAll("a")].entries()) {
      const sets = withWorkOnStep(steps[i].sets);
      anchor.href = addressOf(currentPath(), { ...link, ...sets }).href;
      anchor.dataset.sets = JSON.stringify(sets);
      anchor.title = `Step ${i + 1}: ${steps[i].html}`;
      anchor.ariaLabel = anchor.title;
      anchor.ariaCurrent = i === current ? "step" : null;
    }
  }

  /**
   * Call it after the scene is drawn.
   * @param {Page} page
   * @param {HTMLElement} lesson
   */
  show({ parts = [], link }, lesson) {
    const part = parts.find((each) => each.type === "steps");
    const before = this.#place;
    this.#place = part && { step: `${part.current} ${link.question}`, guess: link.guess };
    this.root.hidden = !part;
    // A story brings in each word itself, so the glossary keeps out.
    lesson.classList.toggle("lab-plain", Boolean(part));
    this.#shown = part && { path: currentPath(), ...part };
    if (!part) return;
    this.#follow();
    const reading = lesson.querySelector("blockquote");
    reading?.setAttribute("aria-live", "polite");
    if (!before) return;
    if (before.step !== this.#place?.step) {
      scroller()?.scrollTo(0, 0);
      focusOn(lesson.querySelector(".lab-heading h1"));
    } else if (before.guess !== link.guess) focusOn(reading);
  }
}

/** @param {HTMLElement | null} target */
export function focusOn(target) {
  target?.setAttribute("tabindex", "-1");
  target?.focus({ preventScroll: true });
}
