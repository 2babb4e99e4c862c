// Lays a scene's pad over its first chart. A stroke is a drag, so the whole scene follows it.
import { drawingPad } from "../sketch/pad.js";

/** @import {ChartRow} from "../charts/index.js" */
/** @import {PadSpec} from "../sketch/pad.js" */

const INPUT = { name: "drawing", usual: "", clears: [] };

export class Drawing {
  /** @type {PadSpec | undefined} */
  #spec;
  /** @type {ChartRow | undefined} */
  #row;

  /** @param {import("./drag.js").Dragging} dragging */
  constructor(dragging) {
    this.pad = drawingPad({
      change: (text) => dragging.move(INPUT, text),
      rest: (byKeys) => dragging.drop(byKeys ? INPUT.name : undefined),
    });
  }

  /**
   * @param {PadSpec | undefined} spec
   * @param {ChartRow | undefined} row
   */
  show(spec, row) {
    [this.#spec, this.#row] = [spec, row];
    if (!spec || !row) return this.pad.root.remove();
    this.pad.show(spec);
    row.host.addEventListener("lab-drawn", this.#place);
  }

  #place = () => {
    const stage = this.#row?.stage();
    if (!stage || !this.#spec) return;
    const [left, right] = this.#spec.across.map(stage.x.toPixel);
    const [bottom, top] = this.#spec.up.map(stage.y.toPixel);
    const { root } = this.pad;
    const box = { left, top, width: right - left, height: bottom - top };
    for (const [name, size] of Object.entries(box)) root.style.setProperty(name, `${size}px`);
    if (root.parentElement !== stage.overlay) stage.overlay.append(root);
  };
}
