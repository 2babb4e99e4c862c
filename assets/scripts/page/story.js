// A page read as a story: links to its steps, and the reader's place as the steps change.
import { element } from "../dom.js";
import { rebuild } from "./arrange.js";
import { addressOf, currentPath, only } from "./link.js";
import { scroller } from "./streamlit.js";
import { recall, remember } from "./tab.js";

/** @import {Changes, Page} from "./types.js" */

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
    if (!part) return;
    const here = part.steps[part.current].sets;
    // A tour's drawing and guess are not the reader's.
    if (!link.tour)
      remember(
        placeOf(here),
        only(link, (name) => name in here),
      );
    const moves = part.steps.map(({ sets }) => withWorkOnStep(sets));
    const hrefs = moves.map((sets) => addressOf(currentPath(), { ...link, ...sets }).href);
    rebuild(this.root, [hrefs, part.current], () =>
      part.steps.map(({ html }, i) => {
        const name = `Step ${i + 1}: ${html}`;
        const anchor = element("a", { href: hrefs[i], title: name, ariaLabel: name }, `${i + 1}`);
        anchor.dataset.sets = JSON.stringify(moves[i]);
        if (i === part.current) anchor.ariaCurrent = "step";
        return anchor;
      }),
    );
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
function focusOn(target) {
  target?.setAttribute("tabindex", "-1");
  target?.focus({ preventScroll: true });
}
