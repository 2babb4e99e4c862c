// Every question of a tour with its answer, and how the class did.
import { element } from "../dom.js";
import { box, conclusion, line } from "./elements.js";

/** @import {Deck, Phase, Score} from "./types.js" */

/**
 * @param {Deck} deck
 * @param {Score[]} scores
 * @param {{phase: Phase}[]} [stages] of a class that has ended: what it never met is kept back
 */
export function recapList({ cards }, scores, stages) {
  const items = cards.flatMap(({ title, question, key }, i) => {
    const score = scores[i];
    if (stages && stages[i].phase !== "revealed" && !score) return [];
    const answer = conclusion({ ...key, why: key.why || (key.solution ? "" : title) });
    const said = box("", line("lab-soft", question.text), answer);
    const result = line("lab-result", score?.text ?? "");
    const item = element("li", { className: "lab-recalled", value: i + 1 }, said, result);
    if (score?.isHardest) result.append(element("em", {}, "Most missed"));
    return item;
  });
  if (!items.length) return line("lab-soft", "The class ended before any question was answered.");
  return element("ol", { className: "lab-recap lab-scored" }, ...items);
}
