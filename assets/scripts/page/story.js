// A page read as a story: links to its steps, and the reader's place as the steps change.
import { element } from "../dom.js";
import { rebuild } from "./arrange.js";
import { addressOf, currentPath } from "./link.js";
import { scroller } from "./streamlit.js";

/** @import {Page} from "./types.js" */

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
    const hrefs = part.steps.map(({ sets }) => addressOf(currentPath(), { ...link, ...sets }).href);
    rebuild(this.root, [hrefs, part.current], () =>
      part.steps.map(({ html }, i) => {
        const name = `Step ${i + 1}: ${html}`;
        const anchor = element("a", { href: hrefs[i], title: name, ariaLabel: name }, `${i + 1}`);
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
