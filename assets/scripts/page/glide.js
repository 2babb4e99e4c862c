// A button that drags a slider for the reader, so that they watch the change happen.
import { written } from "../numbers.js";

/** @import {NumberControl} from "./types.js" */

/**
 * It gathers speed, and stops where it is at the reader's next press.
 * @param {import("./drag.js").Dragging} dragging
 * @param {NumberControl} control
 * @param {number} to
 * @param {number} seconds
 */
export function glide(dragging, control, to, seconds) {
  const [from, started, listening] = [control.value, performance.now(), new AbortController()];
  const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
  let waiting = 0;
  const stop = (/** @type {() => void} */ end) => {
    listening.abort();
    cancelAnimationFrame(waiting);
    end();
  };
  const advance = () => {
    const share = isStill ? 1 : Math.min((performance.now() - started) / 1000 / seconds, 1);
    const steps = Math.round((from + share ** 2 * (to - from)) / control.step);
    dragging.move(control, share < 1 ? Number(written(steps * control.step)) : to);
    if (share < 1) waiting = requestAnimationFrame(advance);
    else stop(() => dragging.drop());
  };
  const how = { capture: true, signal: listening.signal };
  for (const type of ["pointerdown", "keydown"]) {
    addEventListener(type, () => stop(() => dragging.drop()), how);
  }
  addEventListener("popstate", () => stop(() => dragging.cancel()), how);
  advance();
}
