// "Add to my lecture", at the foot of every lesson.
import { element } from "../dom.js";
import { currentPath, currentTexts, only, settings } from "./link.js";

/** @import {Page} from "./types.js" */

const NOT_THE_VIEW = ["try", "drawing", "marked"];
const said = element("span", { role: "status" });
const button = element("button", { type: "button", className: "lab-button" }, "Add to my lecture");
export const keep = element("span", { className: "lab-keep" }, button, said);

/** @param {Page} page */
export function offerToKeep(page) {
  keep.hidden = !page.parts;
  said.replaceChildren();
  button.onclick = async () => {
    const texts = only(
      currentTexts(),
      (name) => !(name in settings() || NOT_THE_VIEW.includes(name)),
    );
    const link = `${currentPath() || "/"}?${new URLSearchParams(texts)}`.replace(/\?$/, "");
    const { addStep } = await import("../lectures/draft.js");
    try {
      const number = addStep({ title: titleOf(page), link, ...firstQuestion(page) });
      const edit = element("a", { href: "lectures?view=mine" }, "Write its question");
      said.replaceChildren(`Added as step ${number}. `, edit);
    } catch (fault) {
      said.replaceChildren(/** @type {Error} */ (fault).message);
    }
  };
}

/** Until the lecturer writes their own. @param {Page} page */
function firstQuestion({ parts = [] }) {
  const hasChart = parts
    .flatMap((part) => (part.type === "beside" ? [...part.wide, ...part.narrow] : part))
    .some(({ type }) => type === "charts");
  return hasChart
    ? { question: "What does this chart tell you?", given: "chart" }
    : { question: "What do you expect to find?" };
}

/** @param {Page} page */
function titleOf({ title, controls, link }) {
  const tabs = controls.find(({ name }) => name === "view");
  const tab = tabs?.type === "choice" && tabs.options.find(({ value }) => value === link.view);
  return tab ? tab.label : title;
}
