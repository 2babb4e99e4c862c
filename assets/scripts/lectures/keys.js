// Clickers send Page Down and Page Up. The arrows work too, unless a control needs them.
import { isDoubleKey } from "../presses.js";

/** @import {MoveName} from "../room/types.js" */

/** @type {Record<string, MoveName>} */
const KEYS = { PageDown: "next", PageUp: "back", ArrowRight: "next", ArrowLeft: "back" };
const TAKES_ARROWS = "textarea, input:not([type=radio], [type=checkbox])";
const TAKES_ARROWS_IF_TABBED_TO = "input, select";

/**
 * @param {() => boolean} isOn
 * @param {(name: MoveName) => void} move
 */
export function listenForKeys(isOn, move) {
  // A click leaves the focus on a tab, but whoever clicked does not mean to walk along the tabs.
  let wasClicked = false;
  addEventListener("pointerdown", () => (wasClicked = true), { capture: true });
  addEventListener(
    "keydown",
    (event) => {
      const { key, target } = event;
      if (key === "Tab") wasClicked = false;
      if (!isOn() || !KEYS[key] || event.altKey || event.ctrlKey || event.metaKey) return;
      const needy = wasClicked ? TAKES_ARROWS : `${TAKES_ARROWS}, ${TAKES_ARROWS_IF_TABBED_TO}`;
      if (key.startsWith("Arrow") && target instanceof Element && target.matches(needy)) return;
      event.preventDefault();
      if (isDoubleKey(event)) return;
      const dialog = document.querySelector("dialog[open]");
      if (dialog instanceof HTMLDialogElement) dialog.close();
      else move(KEYS[key]);
    },
    { capture: true },
  );
}
