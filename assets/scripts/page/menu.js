// The bar at the top of every page. On a phone its menus fold into one.
import { element } from "../dom.js";

/** @import {Menu} from "./types.js" */

export class MenuBar {
  /** @param {Menu} menu */
  constructor({ routes }) {
    const groups = [...new Set(routes.map(({ menu }) => menu))].map((name) => {
      const pages = routes.filter(({ menu }) => menu === name);
      const links = pages.map(({ path, title, summary }) =>
        element(
          "a",
          { href: path || "./", "data-path": path },
          title,
          element("small", {}, summary),
        ),
      );
      const list = element("div", { className: "lab-menu-list" }, ...links);
      return element("div", { className: "lab-menu" }, toggle(name), list);
    });
    const menus = element("nav", { className: "lab-menus", "aria-label": "Pages" }, ...groups);
    const all = element("div", { className: "lab-all-menus" }, toggle("Menu"), menus);
    this.controls = element("button", { type: "button", className: "lab-untuck" }, "Controls");
    const home = element("a", { href: "./", className: "lab-brand" }, "Barrier Lab");
    this.root = element("header", { className: "lab-bar lab-page" }, home, all, this.controls);
    addEventListener("click", ({ target }) => this.#close(target));
    addEventListener("keydown", ({ key }) => key === "Escape" && this.#close(null));
    this.root.addEventListener("focusin", ({ target }) => this.#close(target, true));
  }

  /** @param {string} path */
  show(path) {
    for (const link of this.root.querySelectorAll("a[data-path]")) {
      link.setAttribute("aria-current", link.getAttribute("data-path") === path ? "page" : "false");
    }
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
