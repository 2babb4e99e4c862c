// Printing. Charts do not follow the paper's width or colours by themselves, so the page takes
// both just before it is printed, and the change of theme redraws them. See print.css.
import { element } from "../dom.js";
import { written } from "../numbers.js";
import { scroller } from "./streamlit.js";

export function preparePrinting() {
  const root = document.documentElement;
  /** @type {{theme?: string, top: number} | undefined} */
  let before;
  addEventListener("beforeprint", () => {
    before ??= { theme: root.dataset.theme, top: scroller()?.scrollTop ?? 0 };
    root.toggleAttribute("data-printing", true);
    root.dataset.theme = "light";
  });
  addEventListener("afterprint", () => {
    if (!before) return;
    root.removeAttribute("data-printing");
    root.dataset.theme = before.theme;
    scroller()?.scrollTo(0, before.top);
    before = undefined;
  });
}

/**
 * The page's own inputs as a line of text, since their controls are not printed.
 * @param {import("./types.js").Control[]} controls
 */
export function inputsInWords(controls) {
  const stated = controls.filter((control) => control.isOwn && control.value !== "");
  return stated.map((control) => `${control.label}: ${valueInWords(control)}`).join(" · ");
}

/** @param {import("./types.js").Control} control */
function valueInWords(control) {
  if (control.type === "number") return written(control.value);
  if (control.type === "switch") return control.value ? "yes" : "no";
  if (control.type !== "choice") return control.value;
  return control.options.find(({ value }) => value === control.value)?.label ?? control.value;
}

/** @type {(label: string, className?: string) => HTMLElement} */
export const printButton = (label, className = "") =>
  element("button", { type: "button", className, onclick: () => print() }, label);

/** A button among Streamlit's widgets. @param {import("./types.js").Component<string>} component */
export default function ({ parentElement, data }) {
  if (parentElement.querySelector("button")) return;
  parentElement.append(element("div", { className: "lab-page" }, printButton(data, "lab-button")));
}
