/**
 * A new element. Properties with a hyphen, such as `aria-label`, are set as attributes. Strings
 * among the children stay text.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> & Record<`${string}-${string}`, string>} [properties]
 * @param {...(Node | string)} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes("-")) made.setAttribute(name, String(value));
    else Object.assign(made, { [name]: value });
  }
  made.append(...children);
  return made;
}

const SIDEWAYS_PX = 6;

/**
 * A range input that a finger can scroll across. Left alone, it jumps to wherever the finger lands.
 * @param {Parameters<typeof element<"input">>[1]} [properties]
 */
export function rangeInput(properties) {
  const input = element("input", { type: "range", ...properties });
  /** Until it proves to be a tap or a slide. @type {{x: number, y: number, value: string} | null} */
  let touch = null;
  const admit = () => {
    const hasMoved = touch && touch.value !== input.value;
    touch = null;
    if (hasMoved) input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const undo = () => {
    if (touch) input.value = touch.value;
  };
  input.addEventListener("pointerdown", ({ pointerType, x, y }) => {
    touch = pointerType === "touch" ? { x, y, value: input.value } : null;
  });
  input.addEventListener("pointermove", ({ x, y }) => {
    if (touch && Math.abs(x - touch.x) > Math.max(SIDEWAYS_PX, Math.abs(y - touch.y))) admit();
  });
  input.addEventListener("pointerup", admit);
  input.addEventListener("pointercancel", undo);
  for (const type of ["input", "change"]) {
    input.addEventListener(type, (event) => touch && event.stopImmediatePropagation());
  }
  for (const type of ["touchend", "touchcancel"]) {
    input.addEventListener(type, () => {
      undo();
      touch = null;
    });
  }
  return input;
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function download(blob, name) {
  const link = element("a", { href: URL.createObjectURL(blob), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
