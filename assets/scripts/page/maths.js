// Typesets formulas. KaTeX is fetched when the first one is shown.
import { suitKatexStyles } from "./streamlit.js";

/** @typedef {{render: (tex: string, target: Element, options: object) => void}} Katex */
/** @type {Katex | undefined} */
let katex;

/** @param {Element} parent */
export async function typeset(parent) {
  katex ??= (await import(new URL("../../katex.js", import.meta.url).href)).default;
  for (const formula of parent.querySelectorAll(".math:not([data-set])")) {
    formula.setAttribute("data-set", "");
    const displayMode = formula.tagName === "DIV";
    katex?.render(formula.textContent ?? "", formula, { displayMode, throwOnError: false });
    suitKatexStyles(formula);
  }
}
