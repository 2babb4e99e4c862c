// The one menu for saving, sharing and presenting.
import { rowsOnShow } from "../charts/index.js";
import { saveButton } from "../charts/tools.js";
import { element } from "../dom.js";
import { copyButton } from "./clipboard.js";
import { keep, offerToKeep } from "./keep.js";
import { set } from "./moves.js";
import { printButton } from "./print.js";
import { linkToShare } from "./sharing.js";

/** @import {Page} from "./types.js" */

export class ShareMenu {
  #pictures = element("div");
  #data = element("button", { type: "button" }, "Save the data as CSV");
  #presenting = element("input", { type: "checkbox", role: "switch" });

  /** @param {() => void} downloadData */
  constructor(downloadData) {
    this.#data.onclick = downloadData;
    this.#presenting.onchange = () => set({ present: this.#presenting.checked ? "1" : null });
    this.root = element(
      "div",
      { className: "lab-menu-list lab-share" },
      copyButton("Copy link", linkToShare),
      this.#pictures,
      this.#data,
      printButton("Print this page"),
      keep,
      element("label", {}, this.#presenting, " Presenter mode"),
    );
  }

  /**
   * @param {Page} page
   * @param {boolean} isVeiled
   */
  show(page, isVeiled) {
    const hasCharts = page.parts?.some(({ type }) => type === "charts" || type === "beside");
    this.#data.hidden = isVeiled || !hasCharts;
    this.#presenting.checked = "present" in page.link;
    offerToKeep(page);
    this.listCharts();
  }

  /** Also as the menu opens, since a practice page's charts arrive by themselves. */
  listCharts() {
    const isAsking = "asking" in document.documentElement.dataset;
    const rows = rowsOnShow().filter(({ options }) => !options.veiled && !isAsking);
    const buttons = rows.flatMap((row, i) => {
      const chart = rows.length > 1 ? `chart ${i + 1}` : "the chart";
      return [
        saveButton(`Save ${chart} as an image`, row, "image"),
        saveButton(`Save ${chart} as a web page`, row, "page"),
      ];
    });
    this.#pictures.replaceChildren(...buttons);
  }
}
