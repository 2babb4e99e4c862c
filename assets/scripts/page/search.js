// The search box in the bar. On the page of results, they follow the typing.
import { element } from "../dom.js";
import { currentPath, currentTexts, go } from "./link.js";
import { visit } from "./moves.js";

const PATH = "search";
const LONGEST = 200; // as in barrier_lab/search/query.py
const TYPING_REST_MS = 200;
const MATHS = "#maths";

export class SearchBox {
  #resting = 0;
  #wantsMaths = location.hash === MATHS;

  constructor() {
    this.box = element("input", {
      type: "search",
      placeholder: "Search",
      "aria-label": "Search the course",
      "aria-keyshortcuts": "/",
      maxLength: LONGEST,
      autocomplete: "off",
      autocapitalize: "off",
      spellcheck: false,
    });
    this.root = element("form", { className: "lab-search", role: "search" }, this.box);
    this.root.onsubmit = (event) => {
      event.preventDefault();
      this.#ask();
      if (matchMedia("(pointer: coarse)").matches) this.box.blur(); // puts the keyboard away
    };
    this.box.oninput = () => {
      clearTimeout(this.#resting);
      this.#resting = setTimeout(() => currentPath() === PATH && this.#ask(), TYPING_REST_MS);
    };
    addEventListener("keydown", (event) => this.#press(event));
    addEventListener("popstate", (event) => event.isTrusted && this.#echo());
    addEventListener("click", ({ target }) => {
      const anchor = target instanceof Element ? target.closest("a") : null;
      if (anchor) this.#wantsMaths = anchor.hash === MATHS;
    });
  }

  /** After each answer from the server. */
  show() {
    if (document.activeElement !== this.box) this.#echo();
    if (!this.#wantsMaths || currentPath() === PATH) return;
    this.#wantsMaths = false;
    requestAnimationFrame(openTheMaths);
  }

  #echo() {
    this.box.value = currentPath() === PATH ? (currentTexts().q ?? "") : "";
  }

  #ask() {
    clearTimeout(this.#resting);
    const q = this.box.value.trim() || null;
    if (currentPath() === PATH) go(PATH, { ...currentTexts(), q }, { replace: true });
    else visit(PATH, { q });
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const { target, key } = event;
    const isTyping = target instanceof Element && target.matches("input, textarea, select");
    const first = document.querySelector("[data-path=search] .lab-cards a");
    const next =
      key === "/" && !isTyping ? this.box : key === "ArrowDown" && target === this.box && first;
    if (!(next instanceof HTMLElement)) return;
    event.preventDefault();
    next.focus();
  }
}

function openTheMaths() {
  const fold = document.getElementById("lab-maths");
  if (!(fold instanceof HTMLDetailsElement)) return;
  fold.open = true;
  // The page can scroll far enough only once the fold has been filled.
  fold.addEventListener("toggle", () => fold.scrollIntoView(), { once: true });
  fold.scrollIntoView();
  fold.querySelector("summary")?.focus({ preventScroll: true });
}
