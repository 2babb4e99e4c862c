// What lies under the scene: the folded parts, and the way on.
import { element } from "../dom.js";
import { arrange, fill, rebuild } from "./arrange.js";
import { copyButton } from "./clipboard.js";
import { coloured } from "./code.js";
import { only } from "./link.js";

/** @import {Next} from "./course.js" */
/** @import {Component, Page} from "./types.js" */

/** @param {string} title @param {...Node} content */
const fold = (title, ...content) =>
  element("details", { className: "lab-fold" }, element("summary", {}, title), ...content);

const maths = element("div");
const code = element("code");
const folds = {
  maths: fold("The maths", maths),
  python: fold(
    "In Python",
    element("pre", { tabIndex: 0 }, code),
    copyButton("Copy", () => code.textContent ?? ""),
  ),
};
folds.maths.id = "lab-maths";
const footer = element("footer", { className: "lab-footer" });
export const foot = element("div", { className: "lab-page lab-foot" });

/**
 * @param {Page} page
 * @param {{next: Next, invitation: HTMLElement, isVeiled: boolean}} around
 */
export function showFoot(page, { next, invitation, isVeiled }) {
  // Typesetting waits until the fold is opened.
  const showMaths = () => folds.maths.open && fill(maths, page.maths ?? "");
  folds.maths.ontoggle = showMaths;
  showMaths();
  rebuild(code, page.python, () => coloured(page.python ?? ""));
  rebuild(footer, next, () => [linkTo(next)]);
  const shown = isVeiled ? [] : [page.maths && folds.maths, page.python && folds.python];
  arrange(foot, [invitation, ...shown.filter((each) => each instanceof HTMLElement), footer]);
}

/** @param {Next} next */
function linkTo({ lead, title, summary, path, sets }) {
  const query = String(new URLSearchParams(only(sets)));
  const href = query ? `${path}?${query}` : path;
  const link = element("a", { href, "data-visits": JSON.stringify(sets) }, `${lead}: `);
  link.append(element("strong", {}, title), summary && `, ${summary}`);
  return link;
}

/** Under any of Streamlit's widgets. @param {Component<null>} component */
export default function ({ parentElement }) {
  if (foot.parentElement !== parentElement) parentElement.append(foot);
}
