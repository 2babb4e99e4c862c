// A tour with no class: one press reveals, and the next moves on. The reader may answer first.
import { open } from "../page/moves.js";
import { post } from "../room/server.js";
import { goToStep, standsForStep } from "./steps.js";

/** @import {Deck, MoveName, Moves, Verdict} from "../room/types.js" */
/** @import {Run, Source} from "./types.js" */

/** @implements {Run} */
export class Alone {
  /** @type {Deck | undefined} */
  deck;
  fault = "";
  /** @type {Set<number>} */
  #revealed = new Set();
  /** @type {Map<number, {answer: string, verdict?: Verdict | null}>} */
  #own = new Map();

  /**
   * @param {Source} source
   * @param {() => void} redraw
   */
  constructor(source, redraw) {
    this.source = source;
    this.redraw = redraw;
    this.#trying(async () => {
      this.deck = await post("deck", source);
    });
  }

  /** @type {Run["arrive"]} */
  arrive(step, path) {
    if (this.deck && standsForStep(this.deck, step, path)) {
      goToStep(this.deck, step, true);
    }
  }

  /** @type {Run["phaseOf"]} */
  phaseOf(step) {
    return this.#revealed.has(step) ? "revealed" : "open";
  }

  /** @type {Run["ownAt"]} */
  ownAt(step) {
    return this.#own.get(step);
  }

  /** @param {number} step @returns {Moves} */
  movesAt(step) {
    const last = this.deck?.cards.length ?? 0;
    const onward = step === last ? "Recap" : "Next";
    const next = step > last ? "Finish" : this.#revealed.has(step) ? onward : "Reveal";
    const undo = this.#revealed.has(step) && { undo: "Undo" };
    return this.deck ? { ...undo, ...(step > 1 && { back: "Back" }), next } : {};
  }

  /** @param {MoveName} name @param {number} step */
  move(name, step) {
    if (!this.deck || !this.movesAt(step)[name]) return;
    this.fault = "";
    if (name === "back") goToStep(this.deck, step - 1);
    else if (name === "undo") {
      this.#revealed.delete(step);
      this.#own.set(step, { answer: this.#own.get(step)?.answer ?? "" });
      this.redraw();
    } else if (step > this.deck.cards.length) open({ tour: null, step: null }, "lectures");
    else if (this.#revealed.has(step)) goToStep(this.deck, step + 1);
    else {
      const drawn = this.#own.get(step)?.answer;
      this.#revealed.add(step);
      this.redraw();
      if (drawn) this.#mark(drawn, step);
    }
  }

  /** A sketch may take several strokes, so it waits for the reveal. @param {string} answer @param {number} step */
  give(answer, step) {
    if (this.deck?.cards[step - 1].question.kind === "sketch") this.#own.set(step, { answer });
    else this.#mark(answer, step);
  }

  close() {
    this.redraw = () => {};
  }

  /** @param {string} answer @param {number} step */
  #mark(answer, step) {
    this.#trying(async () => {
      this.#own.set(step, {
        answer,
        verdict: await post("mark", { ...this.source, step, answer }),
      });
      this.#revealed.add(step);
    });
  }

  /** @param {() => Promise<void>} work */
  async #trying(work) {
    this.fault = await work().then(
      () => "",
      (fault) => fault.message,
    );
    this.redraw();
  }
}
