// Changes to the page that leave alone whatever has not changed, and so keep focus and scrolling.
import { typeset } from "./maths.js";

/** @type {WeakMap<Element, string>} */
const filledWith = new WeakMap();

/**
 * @param {Element} parent
 * @param {Element[]} children
 */
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach((child, place) => {
    if (parent.children[place] !== child)
      parent.insertBefore(child, parent.children[place] ?? null);
  });
}

/**
 * @template {Element} Target
 * @param {Target} target
 * @param {string} html from the server, which has made it safe
 */
export function fill(target, html) {
  if (filledWith.get(target) !== html) {
    filledWith.set(target, html);
    target.innerHTML = html;
    if (html.includes('class="math')) typeset(target);
  }
  return target;
}

/**
 * Builds the children again only if what they are built from has changed.
 * @param {Element} target
 * @param {unknown} source
 * @param {() => (Node | string)[]} build
 */
export function rebuild(target, source, build) {
  const key = JSON.stringify(source) ?? "";
  if (filledWith.get(target) === key) return;
  filledWith.set(target, key);
  const buttons = () => [...target.querySelectorAll("button, select")];
  const focused = buttons().indexOf(/** @type {Element} */ (document.activeElement));
  target.replaceChildren(...build());
  /** @type {HTMLElement | undefined} */ (buttons()[focused])?.focus({ preventScroll: true });
}
