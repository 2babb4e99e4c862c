// The top of the page during a tour: the question, then the room's answers, then the conclusion.
import { element } from "../dom.js";
import { ballot } from "../room/ballot.js";
import { box, conclusion, line, relabel, renderer } from "../room/elements.js";
import { recapList } from "../room/recap.js";
import { picture } from "../room/tally.js";
import { Hosting } from "./hosting.js";
import { invitation } from "./invitations.js";

/** @import {Card, Deck} from "../room/types.js" */
/** @import {Run} from "./types.js" */
/** @typedef {"question" | "chart" | "answers" | "whole"} Layout What fills the screen under the question. */

export class Stage {
  #title = element("h1", { "aria-live": "polite" });
  #count = line("lab-count");
  #terms = line("lab-terms-line");
  #body = box("lab-stage-body");
  #render = renderer(this.#body);
  root = element(
    "section",
    { className: "lab-stage lab-plain" },
    box("lab-stage-head", this.#title, this.#count),
    this.#terms,
    this.#body,
  );

  /**
   * @param {Run} run
   * @param {number} step
   * @param {boolean} wantsChart in place of a revealed sketch
   * @returns {Layout}
   */
  show(run, step, wantsChart) {
    const card = run.deck?.cards[step - 1];
    this.#terms.textContent = "";
    if (card) return this.#step(run, step, card, wantsChart);
    if (!run.deck) {
      this.#head(run.fault ? "This tour cannot run" : "", "");
      this.#render(run.fault, () => [line("", run.fault)]);
    } else if (step === 0 && run instanceof Hosting) {
      this.#head(run.deck.title, `${run.room?.joined ?? 0} joined`);
      this.#render(run.held.room, () => [invitation(run.held.room), run.seats.root]);
    } else this.#recap(run, run.deck);
    return "whole";
  }

  /** @param {string} title @param {string} count */
  #head(title, count) {
    relabel(this.#title, title);
    this.#count.textContent = count;
  }

  /**
   * @param {Run} run
   * @param {number} step
   * @param {Card} card
   * @param {boolean} wantsChart
   * @returns {Layout}
   */
  #step(run, step, { question, key, link, slide }, wantsChart) {
    const [phase, own] = [run.phaseOf(step), run.ownAt(step)];
    const room = run.room?.step === step ? run.room : undefined;
    const isSketch = question.kind === "sketch";
    const isOpen = room && phase === "open" && question.kind !== "talk";
    const round = isOpen && room.stages[step - 1].round;
    const count = isOpen ? `${room.answered} of ${room.joined} answered` : "";
    this.#head(question.text, round && round > 1 ? `Round ${round}: ${count}` : count);
    const isChartBack = isSketch && wantsChart && phase === "revealed";
    const source = [link, question, step, phase, room?.tally, own?.verdict, isChartBack, !run.give];
    this.#render(source, () => {
      if (phase === "open" && run.give) {
        const give = (/** @type {string} */ answer) => run.give?.(answer, step);
        // A sketch that is undone to nothing is not marked.
        return ballot(question, own?.answer ?? "", give, () => isSketch && give(""));
      }
      if (phase !== "revealed") return picture(question, room?.tally);
      const shown = isChartBack ? [] : picture(question, room?.tally, key, own?.answer);
      return [...shown, conclusion(key, own?.verdict, shown.length > 0)];
    });
    const isAnswers = phase === "shown" || (isSketch && !isChartBack);
    if (isAnswers || phase === "open") this.#terms.textContent = question.contract;
    if (isAnswers) return "answers";
    return phase === "open" && !slide?.given ? "question" : "chart";
  }

  /** @param {Run} run @param {Deck} deck */
  #recap(run, deck) {
    const own = deck.cards.map((_, i) => {
      const verdict = run.ownAt(i + 1)?.verdict;
      return verdict ? { text: verdict.isRight ? "Right" : "Missed", isHardest: false } : null;
    });
    const scores = run.room?.scores ?? own;
    this.#head(`Recap: ${deck.title}`, run.room?.isEnded ? "Ended" : "");
    const reached = run.room?.isEnded ? run.room.stages : undefined;
    this.#render([deck, scores, reached], () => [recapList(deck, scores, reached)]);
  }
}
