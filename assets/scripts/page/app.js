// The one page that lasts for the whole visit. Each answer from the server redraws it in place.
import { guardPresses } from "../presses.js";
import { takeOverLinks } from "./anchors.js";
import { nextAfter } from "./course.js";
import { Delay } from "./delay.js";
import { foot, showFoot } from "./foot.js";
import { Lesson } from "./lesson.js";
import { areSame, correct, currentPath, currentTexts, only, startLinks } from "./link.js";
import { connect } from "./live.js";
import { MenuBar } from "./menu.js";
import { Predictions } from "./predictions.js";
import { scroller } from "./streamlit.js";
import { explainTerms } from "./terms.js";
import { Touring } from "./tour.js";

/** @import {Menu, Page, Texts, Tour} from "./types.js" */
/** @typedef {{path: string, asked: Texts, page: Page, tour: Tour | null, isEarly?: boolean}} Answer */

/** @type {App | undefined} */
let app;

/** @param {Menu} menu */
export function theApp(menu) {
  app ??= new App(menu);
  return app;
}

class App {
  /** @type {Answer | undefined} */
  #shown;
  /** Until then no answer is stale, however oddly the link was written. */
  #hasMoved = false;
  /** Asks Streamlit for something that is not a link. @type {(request: "longer" | "data") => void} */
  request = () => {};

  /** @param {Menu} menu */
  constructor(menu) {
    this.routes = menu.routes;
    guardPresses();
    startLinks(menu);
    takeOverLinks(menu.routes);
    this.bar = new MenuBar(menu);
    this.predictions = new Predictions(() => this.#draw());
    this.lesson = new Lesson(this.predictions.question, () => this.request("longer"));
    this.tour = new Touring(this.lesson, () => this.#draw());
    this.roots = [this.lesson.root, foot];
    document.body.prepend(this.bar.root);
    this.delay = new Delay(() => this.lesson.dragging.isActive);
    document.body.append(this.tour.root, this.delay.root);
    explainTerms();
    const root = document.documentElement;
    this.bar.controls.onclick = () => root.toggleAttribute("data-untucked");
    addEventListener("popstate", () => {
      this.#hasMoved = true;
      this.delay.begin();
    });
    // The socket closes when idle, so it is opened again as the hand approaches.
    for (const type of ["pointerover", "focusin"]) {
      this.lesson.root.addEventListener(type, () => this.#shown?.page.isLive && connect());
    }
  }

  /**
   * @param {Answer} answer
   * @returns {boolean} false if the reader has moved on since it was asked for
   */
  show(answer) {
    const { path, asked, page } = answer;
    // The browser alone moves a scrubber, so the server may not have heard of its place.
    const isInput = (/** @type {string} */ name) => name !== "frame";
    const now = currentTexts();
    const matches = (/** @type {Texts} */ texts) =>
      areSame(only(texts, isInput), only(now, isInput));
    const isNewPage = path !== this.#shown?.path;
    const isStale = this.#hasMoved && !matches(asked) && !matches(page.link);
    if (path !== currentPath() || isStale) return false;
    if (this.lesson.dragging.isActive && !isNewPage) return true;
    if (isNewPage) this.lesson.clear();
    if (this.#shown && (isNewPage || page.question?.number !== this.#shown.page.question?.number)) {
      scroller()?.scrollTo(0, 0);
    }
    const frame = "frame" in asked && !("frame" in page.link) ? null : (now.frame ?? null);
    // Streamlit must still meet a bad link, or its answer would drop the notice.
    if (!answer.isEarly) correct(only({ ...page.link, frame }));
    this.#shown = answer;
    this.delay.end();
    this.#draw();
    return true;
  }

  #draw() {
    if (!this.#shown) return;
    const { path, page, tour } = this.#shown;
    const root = document.documentElement;
    root.toggleAttribute("data-present", "present" in page.link);
    root.dataset.path = path;
    // A tour lays the page out in its own way.
    if (["", "start"].includes(path) && !tour?.name) root.dataset.story = path || "home";
    else delete root.dataset.story;
    this.bar.show(path, page);
    const isVeiled = [this.predictions.show(page), this.tour.show(this.#shown)].includes(true);
    root.toggleAttribute("data-veiled", isVeiled || awaitsGuess(page));
    const notices = [...(tour?.notices ?? []), ...page.notices];
    this.lesson.show(page, { name: path || "barrier-lab", isVeiled, notices });
    this.tour.fit();
    const next = nextAfter(this.routes, path, (each) => this.bar.visits.isDone(each));
    const { invitation } = this.predictions;
    showFoot(page, { next, invitation, isVeiled, downloadData: () => this.request("data") });
  }
}

/** A scene may ask a question of its own, with buttons that set `guess`. @param {Page} page */
function awaitsGuess({ parts = [] }) {
  return parts.some((part) => part.type === "cases" && part.cases.some(({ sets }) => sets.guess));
}
