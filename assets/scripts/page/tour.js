// The bar at the foot of the page during a tour, and its keys.
import { element } from "../dom.js";
import { rebuild } from "./arrange.js";
import { go, open, set, settings } from "./link.js";

/** @import {Step} from "./types.js" */

// Presentation clickers send Page Down and Page Up. The arrows work too, unless a control needs them.
/** @type {Record<string, string>} */
const KEYS = { PageDown: "Next", PageUp: "Back", ArrowRight: "Next", ArrowLeft: "Back" };

export class TourBar {
  constructor() {
    this.root = element("aside", { className: "lab-tour", hidden: true, "aria-label": "Tour" });
    addEventListener("keydown", (event) => this.#press(event), { capture: true });
  }

  /** @param {Step | null | undefined} step */
  show(step) {
    this.root.hidden = !step;
    if (step?.opens) {
      const [path, query] = step.opens.split("?");
      go(
        path.replace("./", ""),
        { ...settings(), ...Object.fromEntries(new URLSearchParams(query)) },
        { replace: true },
      );
    }
    rebuild(this.root, step, () => {
      if (!step) return [];
      const button = (/** @type {string} */ label, /** @type {() => void} */ onclick) =>
        element("button", { type: "button", className: "lab-button", onclick }, label);
      const link = (/** @type {string} */ label, /** @type {string} */ href) =>
        element("a", { href, className: "lab-button", "data-move": label }, label);
      const leave = button("Leave the tour", () => set({ tour: null, step: null }));
      const notes = element(
        "div",
        {},
        element("strong", {}, step.title),
        element("p", {}, step.notes),
        leave,
      );
      const finish = button("Finish", () => open({ tour: null, step: null }, "lectures"));
      finish.dataset.move = "Next";
      return [
        element("p", {}, `${step.place}  ${step.question}`),
        element("details", {}, element("summary", { className: "lab-button" }, "Notes"), notes),
        ...(step.back ? [link("Back", step.back)] : []),
        step.next ? link("Next", step.next) : finish,
      ];
    });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (this.root.hidden || !KEYS[event.key] || event.altKey || event.ctrlKey || event.metaKey)
      return;
    const isInControl =
      event.target instanceof Element && event.target.closest("input, textarea, select");
    if (event.key.startsWith("Arrow") && isInControl) return;
    event.preventDefault();
    const move = this.root.querySelector(`[data-move=${KEYS[event.key]}]`);
    if (!event.repeat && move instanceof HTMLElement) move.click();
  }
}
