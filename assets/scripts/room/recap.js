// Every question of a tour with its answer, and how the class did.
import { element } from "../dom.js";
import { box, conclusion, line } from "./bits.js";

/** @import {Deck, Score} from "./types.js" */

/**
 * @param {Deck} deck
 * @param {Score[]} scores
 */
export function recapList({ cards }, scores) {
  const items = cards.map(({ title, question, key }, i) => {
    const score = scores[i];
    const answer = conclusion({ ...key, why: key.why || (key.solution ? "" : title) });
    const said = box("", line("lab-soft", question.text), answer);
    const item = element("li", {}, said, line("lab-result", score?.text ?? ""));
    if (score?.isHardest) item.lastElementChild?.append(element("em", {}, "Most missed"));
    return item;
  });
  return element("ol", { className: "lab-recap lab-scored" }, ...items);
}
