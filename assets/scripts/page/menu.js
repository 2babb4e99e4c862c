// The bar at the top of every page: the course, with what is done, and the search box.
import { element } from "../dom.js";
import { coreOf } from "./course.js";
import { SearchBox } from "./search.js";
import { Visits } from "./visits.js";

/** @import {Menu, Page, Route} from "./types.js" */

const RULE = "A lesson is done once you have opened each of its views.";

export class MenuBar {
  visits = new Visits();
  #search = new SearchBox();
  /** @type {Map<string, HTMLElement>} */
  #marks = new Map();
  #score = element("span", { className: "lab-score" });
  #clear = element("button", { type: "button", className: "lab-link" }, "Clear the marks");

  /** @param {Menu} menu */
  constructor({ routes }) {
    this.core = coreOf(routes);
    const names = [...new Set(routes.map(({ menu }) => menu))].filter(Boolean);
    const groups = names.map((name) => this.#group(routes.filter(({ menu }) => menu === name)));
    const electives = groups.filter((group) => "elective" in group.dataset);
    const label = element("span", { "aria-hidden": "true" }, "Electives");
    const optional = { className: "lab-electives", role: "group", "aria-label": "Electives" };
    const [core, ...others] = groups.filter((group) => !electives.includes(group));
    core.firstElementChild?.append(this.#score);
    core.lastElementChild?.append(element("p", {}, RULE, " ", this.#clear));
    const menus = element("nav", { className: "lab-menus", "aria-label": "Pages" });
    menus.append(core, element("div", optional, label, ...electives), ...others);
    const all = element("div", { className: "lab-all-menus" }, toggle("Menu"), menus);
    this.controls = element("button", { type: "button", className: "lab-untuck" }, "Controls");
    const home = element("a", { href: "./", className: "lab-brand" }, "Barrier Lab");
    this.root = element("header", { className: "lab-bar lab-page" });
    this.root.append(home, all, this.#search.root, this.controls);
    addEventListener("click", ({ target }) => this.#close(target));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#escape());
    this.root.addEventListener("focusin", ({ target }) => this.#close(target, true));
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
  show(path, { view, views }) {
    for (const link of this.root.querySelectorAll("a[data-path]")) {
      link.setAttribute("aria-current", link.getAttribute("data-path") === path ? "page" : "false");
    }
    if (path && view && views) this.visits.record(path, view, views);
    this.#mark();
    this.#search.show();
  }

  /** @param {Route[]} pages */
  #group(pages) {
    const links = pages.map((route) => {
      const { path, title, summary } = route;
      const [number, mark] = [this.core.indexOf(route) + 1, element("em")];
      this.#marks.set(path, mark);
      const name = element("span", {}, number ? `${number}. ${title}` : title);
      const about = element("small", {}, summary);
      return element("a", { href: path || "./", "data-path": path }, name, mark, about);
    });
    const list = element("div", { className: "lab-menu-list" }, ...links);
    const group = element("div", { className: "lab-menu" }, toggle(pages[0].menu), list);
    group.toggleAttribute("data-elective", pages[0].isElective);
    return group;
  }

  #mark() {
    const { visits, core } = this;
    for (const [path, mark] of this.#marks) {
      const visited = visits.lessons.get(path);
      const begun = visited ? `${visited.seen.length} of ${visited.of} views` : "";
      mark.textContent = visits.isDone(path) ? "Done" : begun;
      mark.toggleAttribute("data-done", visits.isDone(path));
    }
    const done = core.filter(({ path }) => visits.isDone(path)).length;
    this.#score.textContent = done ? `${done}/${core.length}` : "";
    this.#clear.disabled = !visits.lessons.size;
  }

  /** The keyboard's place would be lost with the list that held it. */
  #escape() {
    const open = [...this.root.querySelectorAll(".lab-toggle[aria-expanded=true]")];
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
    for (const button of this.root.querySelectorAll(".lab-toggle[aria-expanded=true]")) {
      if (!button.parentElement?.contains(within)) button.setAttribute("aria-expanded", "false");
    }
  }
}

/** @param {string} name */
function toggle(name) {
  const button = element(
    "button",
    { type: "button", className: "lab-toggle", "aria-expanded": "false" },
    name,
  );
  button.onclick = () =>
    button.setAttribute("aria-expanded", String(button.getAttribute("aria-expanded") !== "true"));
  return button;
}
