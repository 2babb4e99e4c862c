// Buttons, menus and pictures that load a set of inputs.
import { element } from "../dom.js";
import { fill } from "./arrange.js";
import { isContract, only } from "./link.js";
import { accept, open, set } from "./moves.js";
import { withWorkOnStep } from "./story.js";

/** @import {Case, CasesPart} from "./types.js" */

/**
 * A button such as "New paths" is only a change. Whatever replaces the reader's terms is borrowed.
 * @param {Case} chosen
 */
function load({ sets, keep, path, isOffer }) {
  if (!keep) open(sets, path ?? undefined);
  else if (isOffer || Object.keys(sets).some(isContract)) accept(sets);
  else set(withWorkOnStep(sets));
}

/** @param {Case} chosen */
export function caseButton(chosen) {
  if (chosen.path === null) {
    const button = element("button", { type: "button", className: "lab-button" });
    const glide = new CustomEvent("lab-glide", { bubbles: true, detail: chosen });
    button.onclick = () => (chosen.seconds ? button.dispatchEvent(glide) : load(chosen));
    button.toggleAttribute("data-repeats", chosen.repeats);
    return fill(button, chosen.html);
  }
  const href = `${chosen.path || "./"}?${new URLSearchParams(only(chosen.sets))}`;
  const picture = chosen.picture ? [element("img", { src: chosen.picture, alt: "" })] : [];
  return element(
    "a",
    { href, className: "lab-button" },
    ...picture,
    fill(element("span"), chosen.html),
  );
}

/**
 * @param {CasesPart} part
 * @returns {HTMLElement[]}
 */
export function casesOf({ label, style, cases }) {
  if (style !== "menu")
    return [...(label ? [element("span", {}, label)] : []), ...cases.map(caseButton)];
  const options = cases.map(({ html }) => fill(element("option"), html));
  const menu = element("select", { "aria-label": label }, new Option("Choose one"), ...options);
  menu.selectedIndex = cases.findIndex(({ isChosen }) => isChosen) + 1;
  menu.onchange = () => menu.selectedIndex && load(cases[menu.selectedIndex - 1]);
  return [element("label", {}, element("span", {}, label), menu)];
}
