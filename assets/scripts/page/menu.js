// The bar at the top of every page: the menus, with what is done, the index and the search box.
import { element } from "../dom.js";
import { coreOf } from "./course.js";
import { SearchBox } from "./search.js";
import { Visits } from "./visits.js";

/** @import {ShareMenu} from "./share.js" */
/** @import {Menu, Page, Route} from "./types.js" */

const RULE = "A lesson is done when you have opened all its parts, except the advanced ones.";
const OPEN = ".lab-toggle[aria-expanded=true]";

/** @type {(routes: Route[], key: "menu" | "section") => [string, Route[]][]} */
const grouped = (routes, key) =>
  [...new Set(routes.map((route) => route[key]))].map((name) => [
    name,
    routes.filter((route) => route[key] === name),
  ]);

export class MenuBar {
  visits = new Visits();
  #search = new SearchBox();
  /** @type {Map<Route, HTMLAnchorElement>} */
  #links = new Map();
  #score = element("span", { className: "lab-score" });
  #place = element("span", { className: "lab-place" });
  #clear = element("button", { type: "button", className: "lab-link" }, "Clear the marks");
  /** On a narrow screen, it holds all the menus. */
  #all = toggle("Menu");

  /**
   * @param {Menu} menu
   * @param {ShareMenu} share
   */
  constructor({ routes }, share) {
    this.routes = routes;
    this.core = coreOf(routes);
    const listed = routes.filter(({ menu }) => menu);
    const menus = grouped(listed, "menu").map(([name, pages]) => menuOf(name, this.#list(pages)));
    menus[0].firstElementChild?.append(this.#score);
    menus[0].lastElementChild?.append(element("p", {}, RULE, " ", this.#clear));
    const sharing = menuOf("Save or share", share.root);
    sharing.firstElementChild?.addEventListener("click", () => share.listCharts());
    const nav = element("nav", { className: "lab-menus", "aria-label": "Pages" });
    nav.append(...menus, this.#place, sharing);
    this.controls = element("button", { type: "button", className: "lab-untuck" }, "Controls");
    this.root = element(
      "header",
      { className: "lab-bar lab-page" },
      element("a", { href: "./", className: "lab-brand" }, "Barrier Lab"),
      element("div", { className: "lab-all-menus" }, this.#all, nav),
      element("a", { href: "topics", className: "lab-to-index" }, "Index"),
      this.#search.root,
      this.controls,
    );
    addEventListener("click", ({ target }) => {
      this.#close(target);
      if (target !== this.#all || !this.#all.matches(OPEN)) return;
      const here = menus.find((each) => each.querySelector("[aria-current=page]")) ?? menus[0];
      here.firstElementChild?.setAttribute("aria-expanded", "true");
    });
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#escape());
    this.root.addEventListener("focusin", ({ target }) => {
      // A press closes the others at its end, or on a phone they would move it as it began.
      if (target instanceof Element && target.matches(":focus-visible")) this.#close(target, true);
    });
    this.#clear.onclick = () => {
      this.visits.clear();
      this.#mark();
    };
    for (const type of ["storage", "pageshow"]) {
      addEventListener(type, () => {
        this.visits.read();
        this.#mark();
      });
    }
  }

  /**
   * @param {string} path
   * @param {Page} page
   */
  show(path, { link, view, views }) {
    const entries = this.routes.filter((route) => route.path === path);
    const here = entries.find((e) => e.view === link.view) ?? entries.find((e) => !e.view);
    for (const [route, anchor] of this.#links) {
      anchor.ariaCurrent = route === here ? "page" : "false";
    }
    const number = here ? this.core.indexOf(here) + 1 : 0;
    const lesson = number ? `Lesson ${number} of ${this.core.length}: ` : "";
    this.#place.textContent = here?.menu ? `${lesson}${here.title}` : "";
    if (path && view && views) this.visits.record(path, view, views);
    this.#mark();
    this.#search.show();
  }

  /** @param {Route[]} pages */
  #list(pages) {
    const sections = grouped(pages, "section").map(([name, routes]) => {
      const title = name ? [element("strong", {}, name)] : [];
      return element("div", {}, ...title, ...routes.map((route) => this.#link(route)));
    });
    const list = element("div", { className: "lab-menu-list" }, ...sections);
    list.toggleAttribute("data-columns", sections.length > 1);
    return list;
  }

  /** @param {Route} route */
  #link(route) {
    const { path, view, title, summary } = route;
    const number = this.core.indexOf(route) + 1;
    const anchor = element(
      "a",
      { href: view ? `${path}?view=${view}` : path, "data-path": path },
      element("span", {}, number ? `${number}. ${title}` : title),
      element("em"),
      element("small", {}, summary),
    );
    // A page opens on the view where it was left, unless its views have entries of their own.
    if (this.routes.some((each) => each.path === path && each.view)) {
      anchor.dataset.visits = JSON.stringify({ view });
    }
    this.#links.set(route, anchor);
    return anchor;
  }

  #mark() {
    const { visits, core } = this;
    for (const [{ path, role }, anchor] of this.#links) {
      const [mark, visited] = [anchor.children[1], role && visits.lessons.get(path)];
      const left = visited ? visited.of - visited.seen.length : undefined;
      const isDone = left !== undefined && left <= 0;
      const begun = left ? `${left} ${left === 1 ? "part" : "parts"} left` : "";
      mark.textContent = isDone ? "Done" : begun;
      mark.toggleAttribute("data-done", isDone);
    }
    const done = core.filter(({ path }) => visits.isDone(path)).length;
    this.#score.textContent = done ? `${done}/${core.length}` : "";
    this.#clear.disabled = !visits.lessons.size;
  }

  /** The keyboard's place would be lost with the list that held it. */
  #escape() {
    const open = [...this.root.querySelectorAll(OPEN)];
    const owner = open.find((button) => button.parentElement?.contains(document.activeElement));
    if (owner instanceof HTMLElement) owner.focus();
    this.#close(null);
  }

  /**
   * Closes every menu but the one that is in use.
   * @param {EventTarget | null} target
   * @param {boolean} [isFocus]
   */
  #close(target, isFocus = false) {
    const within = target instanceof Element && (isFocus || !target.closest("a")) ? target : null;
    for (const button of this.root.querySelectorAll(OPEN)) {
      if (!button.parentElement?.contains(within)) button.setAttribute("aria-expanded", "false");
    }
  }
}

/** @type {(name: string, list: HTMLElement) => HTMLElement} */
const menuOf = (name, list) => element("div", { className: "lab-menu" }, toggle(name), list);

/** @param {string} name */
function toggle(name) {
  const button = element(
    "button",
    { type: "button", className: "lab-toggle", "aria-expanded": "false" },
    name,
  );
  button.onclick = () => button.setAttribute("aria-expanded", String(!button.matches(OPEN)));
  return button;
}
