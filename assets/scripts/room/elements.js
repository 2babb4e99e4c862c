// Small pieces that the projector, the remote and the phones share.
import { element } from "../dom.js";

/** @import {Key, MoveName, Moves, Verdict} from "./types.js" */

/** @type {(className: string, ...children: (Node | string)[]) => HTMLDivElement} */
export const box = (className, ...children) => element("div", { className }, ...children);

/** @type {(className: string, ...children: (Node | string)[]) => HTMLParagraphElement} */
export const line = (className, ...children) => element("p", { className }, ...children);

/** @type {(label: string, onclick: () => unknown, more?: string) => HTMLButtonElement} */
export const button = (label, onclick, more = "") =>
  element("button", { type: "button", className: `lab-button ${more}`, onclick }, label);

/** Only if it differs, so that nothing is announced twice. @type {(node: Element, text: string) => void} */
export function relabel(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

export const confirmEnd = () => confirm("End the class? No more answers can be given.");

/** @type {(share: number) => string} */
export const percent = (share) => `${100 * share}%`;

/** `replaceChildren`, for older phones. @type {(parent: Element, ...children: (Node | string)[]) => void} */
export function refill(parent, ...children) {
  parent.textContent = "";
  parent.append(...children);
}

/** A function that builds `parent`'s children again only when what they come from has changed. */
export function renderer(/** @type {Element} */ parent) {
  let last = "";
  return (/** @type {unknown} */ source, /** @type {() => (Node | string)[]} */ build) => {
    const now = JSON.stringify([source]);
    if (now !== last) refill(parent, ...build());
    last = now;
  };
}

/**
 * The answer, and how the reader's own compares.
 * @param {Key} key
 * @param {Verdict | null} [verdict]
 * @param {boolean} [isPictured] the solution is already marked on a picture
 */
export function conclusion({ solution, why }, verdict, isPictured = false) {
  const mark = verdict && (verdict.isRight ? "Right." : "Not quite.");
  const answer = solution && !isPictured && `${solution}${/[.?!]$/.test(solution) ? "" : "."}`;
  const parts = [
    mark && element("strong", { className: verdict.isRight ? "lab-right" : "lab-wrong" }, mark),
    answer && element("strong", {}, `Answer: ${answer}`),
    why,
    verdict?.remark && element("span", { className: "lab-soft" }, verdict.remark),
  ];
  return line("lab-conclusion", ...parts.flatMap((part) => (part ? [part, " "] : [])));
}

/**
 * The buttons stay in the page as their labels change, so that none loses the focus or a press.
 * @param {(name: MoveName) => void} move
 */
export function moveButtons(move) {
  /** @type {MoveName[]} */
  const names = ["undo", "back", "again", "reveal", "next"];
  const buttons = names.map((name) => button("", () => move(name), `lab-move-${name}`));
  buttons[0].title = "Take back the last move";
  buttons[4].classList.add("lab-main");
  /** @param {Moves} moves @param {(name: MoveName) => boolean} [mustWait] */
  const show = (moves, mustWait = () => false) =>
    buttons.forEach((each, i) => {
      const label = moves[names[i]] ?? "";
      each.hidden = !label;
      each.setAttribute("aria-disabled", String(mustWait(names[i])));
      relabel(each, label);
    });
  show({});
  return { buttons, show };
}
