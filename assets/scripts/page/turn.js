// A game's turn: a number to choose, and a button that adds it to the link's list of decisions.
import { element } from "../dom.js";
import { isDoubleKey } from "../presses.js";
import { Controls } from "./controls.js";
import { setValue } from "./drag.js";
import { areSame, currentTexts, only } from "./link.js";
import { set } from "./moves.js";
import { scroller } from "./streamlit.js";

/** @import {NumberControl, Page, Texts, TurnPart} from "./types.js" */

/** A press older than this was made during an outage, and is dropped. */
const LONGEST_WAIT_MS = 3000;

export class TurnBar {
  /** @type {{turn: TurnPart, control: NumberControl, link: Texts} | undefined} */
  #shown;
  /** The hint was asked for before its turn was on show. @type {{time: number, commits: boolean} | undefined} */
  #early;

  /** @param {import("./drag.js").Dragging} dragging */
  constructor(dragging) {
    this.dragging = dragging;
    this.controls = new Controls("lab-turn-control", dragging);
    this.status = element("strong", { role: "status" });
    this.hint = button("lab-button", "D", () => this.#takeHint());
    this.next = button("lab-button lab-main", "Enter", () => this.#commit());
    this.root = element("section", { className: "lab-turn", hidden: true, ariaLabel: "Your turn" });
    this.root.append(this.status, this.controls.root, this.hint, this.next);
    this.root.onkeydown = (event) => this.#press(event);
  }

  /**
   * Call it after the scene is drawn.
   * @param {Page} page
   */
  show({ parts = [], controls, link }) {
    const turn = parts.find((part) => part.type === "turn");
    const control = controls.find(({ name }) => name === turn?.adds);
    const [before, hadFocus] = [this.#shown, this.root.contains(document.activeElement)];
    const scene = this.root.parentElement;
    this.#shown = turn && control?.type === "number" ? { turn, control, link } : undefined;
    this.root.hidden = !this.#shown;
    const early = this.#early;
    this.#early = undefined;
    if (!this.#shown) {
      if (before) scroller()?.scrollTo(0, 0);
      // Not on the next button, or one Enter too many would skip the result.
      if (hadFocus) focusOn(scene?.querySelector("blockquote"));
      return;
    }
    this.controls.show([this.#shown.control]);
    this.status.textContent = this.#shown.turn.status;
    this.next.textContent = this.#shown.turn.button;
    this.hint.textContent = this.#shown.turn.hint?.[0] ?? "";
    this.hint.hidden = !this.#shown.turn.hint;
    if (!before && document.activeElement === document.body) this.#input("range").focus(STILL);
    if (!early || performance.now() - early.time > LONGEST_WAIT_MS) return;
    this.#takeHint();
    if (early.commits) this.#commit();
  }

  /** Whether the link has moved on to a turn that is not yet on show. */
  #isBehind() {
    const turnOf = (/** @type {Texts} */ texts) =>
      only(texts, (name) => name !== this.#shown?.control.name);
    return !areSame(turnOf(this.#shown?.link ?? {}), turnOf(currentTexts()));
  }

  /** @param {"range" | "text"} type */
  #input(type) {
    return /** @type {HTMLInputElement} */ (this.root.querySelector(`[type=${type}]`));
  }

  /** @param {KeyboardEvent} event */
  #press(event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const isEnter = event.key === "Enter" && event.target !== this.hint;
    if (!isEnter && event.key.toLowerCase() !== "d") return;
    event.preventDefault();
    if (isDoubleKey(event)) return;
    if (isEnter) this.#commit();
    else this.#takeHint();
  }

  #takeHint() {
    if (!this.#shown?.turn.hint) return;
    if (this.#isBehind()) {
      this.#early = { time: performance.now(), commits: false };
      return;
    }
    const { control, turn } = this.#shown;
    const value = turn.hint?.[1] ?? 0;
    this.dragging.cancel();
    this.controls.echo(control.name, value);
    setValue(control, value);
  }

  /** A turn that the reader has not seen is played only if they have asked for its hint. */
  #commit() {
    if (this.#early) this.#early.commits = true;
    if (!this.#shown || this.#isBehind()) return;
    const [{ turn, control }, box] = [this.#shown, this.#input("text")];
    this.dragging.drop(control.name);
    if (box.value !== box.getAttribute("aria-valuenow")) box.dispatchEvent(new Event("change"));
    if (box.hasAttribute("aria-invalid")) return;
    const texts = currentTexts();
    const made = [...(texts[turn.to]?.split("_") ?? []), texts[control.name] ?? control.usual];
    if (made.length <= turn.most) set({ [turn.to]: made.join("_") });
  }
}

const STILL = { preventScroll: true };

/** @param {HTMLElement | null | undefined} target */
function focusOn(target) {
  target?.setAttribute("tabindex", "-1");
  target?.focus(STILL);
}

/**
 * @param {string} className
 * @param {string} key
 * @param {() => void} onclick
 */
function button(className, key, onclick) {
  return element("button", { type: "button", className, onclick, "aria-keyshortcuts": key });
}
