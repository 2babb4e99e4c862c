// The page's side of a tour or a room. The code that runs them loads only when a link names one.
import { element } from "../dom.js";

/** @import {Lesson} from "./lesson.js" */
/** @import {Page, Tour} from "./types.js" */

export class Touring {
  /** @type {import("../lectures/presenter.js").Presenter | undefined} */
  #presenter;
  /** @type {Promise<void> | undefined} */
  #loading;

  /**
   * @param {Lesson} lesson
   * @param {() => void} redraw
   */
  constructor(lesson, redraw) {
    this.lesson = lesson;
    this.redraw = redraw;
    this.root = element("aside", { className: "lab-tour", hidden: true, "aria-label": "Tour" });
  }

  /**
   * @param {{path: string, page: Page, tour: Tour | null}} shown
   * @returns {boolean} whether the page must be veiled
   */
  show(shown) {
    if (this.#presenter) return this.#presenter.show(shown);
    const isTour = Boolean(shown.tour?.name);
    if (isTour) document.documentElement.dataset.tour = "whole";
    if (isTour || "room" in shown.page.link) this.#loading ??= this.#load();
    return isTour;
  }

  /** After the page has been drawn. */
  fit() {
    this.#presenter?.fit();
  }

  async #load() {
    this.root.setAttribute("aria-busy", "true");
    const { Presenter } = await import("../lectures/presenter.js");
    this.#presenter = new Presenter(this.root, this.lesson, this.redraw);
    this.redraw();
  }
}
