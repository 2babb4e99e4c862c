// What lies under the scene: the folded parts, and the way on.
import { element } from "../dom.js";
import { arrange, fill, rebuild } from "./arrange.js";
import { copyButton } from "./clipboard.js";
import { keep, offerToKeep } from "./keep.js";
import { set } from "./moves.js";
import { linkToShare } from "./sharing.js";

/** @import {Component, Page, Route} from "./types.js" */

/** @param {string} title @param {...Node} content */
const fold = (title, ...content) =>
  element("details", { className: "lab-fold" }, element("summary", {}, title), ...content);

const maths = element("div");
const code = element("code");
const csv = element(
  "button",
  { type: "button", className: "lab-button" },
  "Download the charts' data as CSV",
);
const folds = {
  maths: fold("The maths", maths),
  python: fold(
    "In Python",
    element("pre", { tabIndex: 0 }, code),
    copyButton("Copy", () => code.textContent ?? ""),
  ),
  data: fold("The data", csv),
};
folds.maths.id = "lab-maths";
const onward = element("p", { className: "lab-onward" });
const presenting = element("input", { type: "checkbox", role: "switch" });
presenting.onchange = () => set({ present: presenting.checked ? "1" : null });
const footer = element(
  "footer",
  { className: "lab-footer" },
  onward,
  element("a", { href: "glossary" }, "Glossary"),
  keep,
  copyButton("Copy link", linkToShare),
  element("label", {}, presenting, " Presenter mode"),
);
export const foot = element("div", { className: "lab-page lab-foot" });

/**
 * @param {Page} page
 * @param {{next: Route & {lead: string}, invitation: HTMLElement, isVeiled: boolean, downloadData: () => void}} around
 */
export function showFoot(page, { next, invitation, isVeiled, downloadData }) {
  // Typesetting waits until the fold is opened.
  const showMaths = () => folds.maths.open && fill(maths, page.maths ?? "");
  folds.maths.ontoggle = showMaths;
  showMaths();
  rebuild(code, page.python, () => coloured(page.python ?? ""));
  csv.onclick = downloadData;
  offerToKeep(page);
  presenting.checked = "present" in page.link;
  rebuild(onward, next, () => [
    element(
      "a",
      { href: next.path || "./" },
      `${next.lead}: `,
      element("strong", {}, next.title),
      `, ${next.summary}`,
    ),
  ]);
  const hasCharts = page.parts?.some(({ type }) => type === "charts" || type === "beside");
  const shown = isVeiled
    ? []
    : [page.maths && folds.maths, page.python && folds.python, hasCharts && folds.data];
  arrange(foot, [invitation, ...shown.filter((each) => each instanceof HTMLElement), footer]);
}

/** Comments are set apart, since the last one says what the code prints. @param {string} python */
function coloured(python) {
  return python.split(/(# .*)/).map((text, i) => (i % 2 ? element("em", {}, text) : text));
}

/** Under any of Streamlit's widgets. @param {Component<null>} component */
export default function ({ parentElement }) {
  if (foot.parentElement !== parentElement) parentElement.append(foot);
}
