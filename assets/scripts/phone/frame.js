// What /join and /remote share: the theme, a bar, a line for trouble, and the form for a code.
import { element } from "../dom.js";
import { guardPresses } from "../presses.js";
import { box, line, refill, relabel } from "../room/elements.js";

guardPresses();

const dark = matchMedia("(prefers-color-scheme: dark)");
dark.onchange = followTheme;
followTheme();

function followTheme() {
  document.documentElement.dataset.theme = dark.matches ? "dark" : "light";
}

export const main = /** @type {HTMLElement} */ (document.querySelector("main"));
export const place = element("span");
const trouble = line("lab-trouble");
trouble.setAttribute("role", "alert");
main.before(element("header", {}, element("strong", {}, "Barrier Lab"), place), trouble);

/** @param {string} why */
export function showTrouble(why) {
  relabel(trouble, why);
}

/** @type {(text: string) => string} */
const tidied = (text) => text.replace(/[\s-]/g, "").toUpperCase().slice(0, 20);

export const codeInLink = () => tidied(new URLSearchParams(location.search).get("room") ?? "");

/**
 * Sending the form loads this page again, with the code in its link.
 * @param {string} title
 * @param {string} [fault]
 */
export function askForCode(title, fault = "") {
  const input = element("input", {
    id: "room",
    name: "room",
    value: codeInLink(),
    required: true,
    maxLength: 20,
    autocomplete: "off",
    autocapitalize: "characters",
    spellcheck: false,
  });
  const label = element("label", { htmlFor: "room" }, "The code on the screen");
  const send = element("button", { className: "lab-button lab-main" }, "Join");
  const form = element("form", { className: "lab-code-form" }, label, input, send);
  place.textContent = "";
  showTrouble(fault);
  refill(main, box("lab-middle", element("h1", {}, title), form));
  input.focus();
}

/** @type {(title: string, ...more: (Node | string)[]) => HTMLElement} */
export const notice = (title, ...more) => box("lab-middle", element("h1", {}, title), ...more);
