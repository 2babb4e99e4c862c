// The panel of inputs: a view's few, and the rest under "More inputs".
import { element } from "../dom.js";
import { Controls } from "./controls.js";
import { recall, remember } from "./tab.js";

/** @import {Control} from "./types.js" */

const STORED_AT = "#more-inputs"; // no page has this path

/** The type and sliders, the page's own inputs, then those that are seldom changed. */
const rank = (/** @type {Control} */ { place, isOwn, name }) =>
  place === "minor" ? 3 : isOwn ? 1 : name === "strike" || name === "expiry" ? 2 : 0;

export class Panel {
  #isOpen = "open" in recall(STORED_AT);
  /** @type {Control[]} */
  #folded = [];
  /**
   * Folded inputs that have left their defaults in this view. One that goes back to its default
   * stays in view, since the reader's hand may be on it.
   * @type {Set<string>}
   */
  #changed = new Set();
  #view = "";

  /** @param {import("./drag.js").Dragging} dragging */
  constructor(dragging) {
    this.few = new Controls("lab-controls", dragging);
    this.rest = new Controls("lab-controls", dragging);
    this.more = element("button", { type: "button", className: "lab-more" });
    this.more.onclick = () => this.#toggle();
    this.root = element("aside", { className: "lab-side", "aria-label": "Controls" });
    // The button stands above what it opens, so it stays where it was pressed.
    this.root.append(this.few.root, this.more, this.rest.root);
  }

  /**
   * @param {Control[]} controls
   * @param {HTMLElement[]} [extras]
   * @param {string} [view]
   */
  show(controls, extras = [], view = "") {
    if (view !== this.#view) {
      this.#changed.clear();
      this.root.scrollTop = 0;
    }
    this.#view = view;
    const sorted = [...controls].sort((a, b) => rank(a) - rank(b));
    this.#folded = sorted.filter(({ isFolded }) => isFolded);
    this.few.show(
      sorted.filter(({ isFolded }) => !isFolded),
      extras,
    );
    this.rest.show(this.#folded);
    this.root.hidden = !controls.length;
    this.#fold();
  }

  /** @type {Controls["echo"]} */
  echo(name, value) {
    this.few.echo(name, value);
    this.rest.echo(name, value);
  }

  #toggle() {
    this.#isOpen = !this.#isOpen;
    remember(STORED_AT, this.#isOpen ? { open: "1" } : {});
    this.#changed.clear();
    this.#fold();
    // A phone's panel is short, so what has opened may lie below its edge.
    if (this.#isOpen) this.rest.root.firstElementChild?.scrollIntoView({ block: "nearest" });
  }

  #fold() {
    for (const { name, isChanged } of this.#folded) if (isChanged) this.#changed.add(name);
    const hidden = this.#folded
      .map(({ name }) => name)
      .filter((name) => !this.#isOpen && !this.#changed.has(name));
    this.rest.hide(hidden);
    this.more.hidden = !this.#folded.length;
    this.more.ariaExpanded = String(this.#isOpen);
    this.more.textContent = hidden.length ? `More inputs (${hidden.length})` : "More inputs";
  }
}
