// The note that explains a marked term, on hover, tap or focus.
import { element } from "../dom.js";
import { currentPath, currentTexts } from "./link.js";

/** @import {Term} from "./term_finder.js" */

const HOVER_MS = 250; // so that a passing pointer opens nothing, and can reach the note's link
const MARGIN = 8;

/**
 * A link to the view that shows a term, unless the reader is looking at it.
 * @param {string} link
 * @param {string} page
 */
function wayTo(link, page) {
  const [path, query] = link.split("?");
  if (path !== currentPath()) return element("a", { href: link }, `See it: ${page}`);
  const now = currentTexts();
  const isHere = [...new URLSearchParams(query)].every(([name, text]) => now[name] === text);
  return isHere ? "" : element("a", { href: link }, "Show me");
}

export class TermTip {
  /** @type {HTMLElement | undefined} */
  #anchor;
  #timer = 0;
  #isQuestionOpen = false;
  root = element("div", { id: "lab-tip", className: "lab-page lab-tip", role: "tooltip" });

  constructor() {
    this.root.hidden = true;
    document.body.append(this.root);
    this.root.onpointerenter = () => clearTimeout(this.#timer);
    this.root.onpointerleave = (event) => this.#hover(event, () => this.hide());
    // A press in the note leaves focus on its term, so that the note is there to be clicked.
    this.root.onmousedown = (event) => event.preventDefault();
    this.root.onclick = () => this.hide();
    addEventListener("keydown", ({ key }) => key === "Escape" && this.hide());
    addEventListener("popstate", () => this.hide());
    addEventListener("resize", () => this.#place());
    addEventListener("scroll", () => this.#place(), { capture: true, passive: true });
    const hideUnlessOn = (/** @type {Event} */ { target }) =>
      (target instanceof Element && target.closest(".lab-term, .lab-tip")) || this.hide();
    addEventListener("pointerdown", hideUnlessOn, { capture: true });
  }

  /**
   * @param {string} words
   * @param {Term} term
   */
  anchor(words, term) {
    const made = element("span", { className: "lab-term", role: "term", tabIndex: 0 }, words);
    const show = () => this.#show(made, term);
    // Not on entering, since new text may come to stand under a pointer that is at rest.
    made.onpointermove = (event) => this.#hover(event, show);
    made.onpointerleave = (event) => this.#hover(event, () => this.hide());
    made.onclick = show;
    made.onfocus = show;
    made.onblur = () => this.#anchor === made && this.hide();
    made.onkeydown = ({ key }) => {
      if (key === "Enter" && this.#anchor === made) this.root.querySelector("a")?.click();
    };
    return made;
  }

  /** After the page has changed. @param {boolean} isQuestionOpen */
  follow(isQuestionOpen) {
    if (isQuestionOpen !== this.#isQuestionOpen) this.hide();
    this.#isQuestionOpen = isQuestionOpen;
    this.#place();
  }

  hide() {
    clearTimeout(this.#timer);
    this.#anchor?.removeAttribute("aria-describedby");
    this.#anchor = undefined;
    if (!this.root.hidden) this.root.hidden = true;
  }

  /**
   * A finger does not hover, and a pointer that is dragging is about other business.
   * @param {PointerEvent} event
   * @param {() => void} act
   */
  #hover({ pointerType, buttons }, act) {
    if (pointerType === "touch") return;
    clearTimeout(this.#timer);
    if (!buttons) this.#timer = setTimeout(act, HOVER_MS);
  }

  /**
   * @param {HTMLElement} anchor
   * @param {Term} term
   */
  #show(anchor, { name, meaning, link, page }) {
    this.hide();
    this.#anchor = anchor;
    anchor.setAttribute("aria-describedby", this.root.id);
    // The page that shows a term at work could show the answer too.
    const see = this.#isQuestionOpen ? "" : wayTo(link, page);
    this.root.replaceChildren(element("strong", {}, name), element("p", {}, meaning), see);
    this.root.hidden = false;
    this.#place();
  }

  /** Under the term, or over it where there is no room, and always on the screen. */
  #place() {
    if (!this.#anchor) return;
    const word = this.#anchor.getBoundingClientRect();
    if (!word.width || word.bottom < 0 || word.top > innerHeight) return this.hide();
    const { offsetWidth: width, offsetHeight: height } = this.root;
    const fitsBelow = word.bottom + height + 2 * MARGIN < innerHeight;
    const top = fitsBelow ? word.bottom + MARGIN / 2 : word.top - height - MARGIN / 2;
    const left = Math.min(word.left, document.documentElement.clientWidth - width - MARGIN);
    this.root.style.translate = `${Math.max(left, MARGIN)}px ${Math.max(top, MARGIN)}px`;
  }
}
