// Keeps an answer that is typed or picked but not yet committed, through a reload or a visit to
// another page. Like streamlit_practice.css, it leans on Streamlit's markup.
import { textStore } from "./store.js";

/** @type {AbortController | undefined} */
let listening;

/** @param {import("./page/types.js").Component<{field: string, button: string}>} component */
export default function ({ data: { field, button } }) {
  const store = textStore(`barrier-lab-unsent:${field}`, () => sessionStorage);
  /** @returns {HTMLInputElement[]} */
  const inputs = () => [...document.querySelectorAll(`.st-key-${field} input`)].filter(isInput);
  // Streamlit calls this again for new data, and cleans up only after the last call.
  listening?.abort();
  const own = new AbortController();
  listening = own;
  const options = { signal: own.signal };

  const keep = () => {
    const [box] = inputs();
    const picked = inputs().findIndex((each) => each.checked);
    if (picked >= 0) store.write(String(picked));
    else if (box && box.type !== "radio") store.write(box.value);
  };
  // A choice that is picked fires no event of its own, and is drawn after the press.
  for (const type of ["input", "click", "keyup"]) {
    document.addEventListener(type, () => setTimeout(keep), { ...options, capture: true });
  }

  /** @param {KeyboardEvent} event */
  const press = ({ key, target }) => {
    if (!button || key !== "Enter" || !isInput(target) || !inputs().includes(target)) return;
    const found = document.querySelector(`.st-key-${button} button`);
    // After Streamlit has taken the text.
    if (found instanceof HTMLElement) setTimeout(() => found.click());
  };
  document.addEventListener("keydown", press, { ...options, capture: true });

  // The widget's code may load after this module.
  const watcher = new MutationObserver(() => restore());
  const restore = () => {
    if (!inputs().length) return;
    watcher.disconnect();
    fill(inputs(), store.read().text);
  };
  watcher.observe(document.body, { childList: true, subtree: true });
  own.signal.addEventListener("abort", () => watcher.disconnect());
  restore();
  return () => own.abort();
}

/** @type {(node: unknown) => node is HTMLInputElement} */
const isInput = (node) => node instanceof HTMLInputElement;

/**
 * @param {HTMLInputElement[]} inputs
 * @param {string | null} text
 */
function fill(inputs, text) {
  const [box] = inputs;
  if (!text || !box) return;
  if (box.type === "radio") {
    if (!inputs.some((each) => each.checked)) inputs[Number(text)]?.click();
  } else if (!box.value) {
    // React takes no notice of a value that is set in the usual way.
    Reflect.set(HTMLInputElement.prototype, "value", text, box);
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
