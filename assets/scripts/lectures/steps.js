// The links of a tour's steps.
import { currentTexts, settings } from "../page/link.js";
import { open } from "../page/moves.js";

/** @import {Deck} from "../room/types.js" */

/** The lobby and the recap stand on the Lectures page. @type {(deck: Deck, step: number) => string} */
export function pathOf({ cards }, step) {
  return (cards[step - 1]?.link ?? "lectures").split("?")[0].replace("./", "");
}

/**
 * `/lectures?tour=basics&step=4` stands for that step. With a tab named, it is the page itself.
 * @type {(deck: Deck, step: number, path: string) => boolean}
 */
export function standsForStep(deck, step, path) {
  return path === "lectures" && pathOf(deck, step) !== path && !("view" in currentTexts());
}

/**
 * @param {Deck} deck
 * @param {number} step
 * @param {boolean} [replace] in history
 */
export function goToStep(deck, step, replace = false) {
  const inputs = Object.fromEntries(new URLSearchParams(deck.cards[step - 1]?.link.split("?")[1]));
  const link = { ...inputs, ...settings(), step: String(step) };
  open(link, pathOf(deck, step), { lasts: true, replace });
}
