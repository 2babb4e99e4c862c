// The small buttons under a row of charts.
/** @import { ChartRow } from "./index.js" */
import { element } from "../dom.js";

const IS_SAVED_PAGE = import.meta.url.startsWith("data:");

export class Tools {
  /** @param {ChartRow} row */
  constructor(row) {
    this.row = row;
    this.reset = element("button", { type: "button", hidden: true }, "Reset view");
    this.reset.onclick = () => this.resetView();
    this.root = element("div", { className: "lab-tools" }, this.reset);
    this.#offer("Save image", async () => (await import("./save_image.js")).saveImage(row));
    if (IS_SAVED_PAGE) return;
    this.#offer("Save HTML", async () => (await import("./save_page.js")).savePage(row));
  }

  update() {
    const isHidden = !this.row.panels.some(({ plot }) => plot.isMoved);
    if (this.reset.hidden !== isHidden) this.reset.hidden = isHidden;
  }

  resetView() {
    for (const { plot } of this.row.panels) plot.viewpoint = {};
    this.row.redraw();
  }

  /**
   * @param {string} label
   * @param {() => Promise<void>} save
   */
  #offer(label, save) {
    const button = element("button", { type: "button" }, label);
    button.onclick = async () => {
      try {
        await save();
        button.textContent = label;
      } catch (error) {
        button.textContent = `${label}: failed, try again`;
        console.warn(error);
      }
    };
    this.root.append(button);
  }
}
