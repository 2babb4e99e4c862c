// "Add to my lecture", in the menu of every lesson.
import { element } from "../dom.js";
import { currentPath, currentTexts, only, settings } from "./link.js";
import { tabsOf } from "./tabs.js";

/** @import {Page} from "./types.js" */

const NOT_THE_VIEW = ["try", "drawing", "marked"];
const said = element("span", { role: "status" });
const button = element("button", { type: "button" }, "Add to my lecture");
export const keep = element("div", {}, button, said);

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
function titleOf(page) {
  const tab = tabsOf(page)?.options.find(({ value }) => value === page.link.view);
  return tab ? tab.label : page.title;
}
