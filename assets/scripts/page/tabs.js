// The tabs that choose a page's view. With groups, only the open group's tabs are on show.
import { element } from "../dom.js";
import { arrange } from "./arrange.js";
import { radios, slowHeldKeys } from "./controls.js";
import { adjust } from "./moves.js";

/** @import {Page, Tab, TabsControl} from "./types.js" */

/** @param {Page} page */
export const tabsOf = ({ controls }) =>
  /** @type {TabsControl | undefined} */ (controls.find(({ name }) => name === "view"));

export class Tabs {
  root = element("div", { className: "lab-row lab-tabs" });
  /** @type {TabsControl | undefined} */
  #control;
  /** A strip keeps its element, and so its focus, while its options are the same. */
  #strips = new Map();

  /** @param {TabsControl} [control] */
  show(control) {
    this.#control = control;
    const [tabs, old] = [control?.options ?? [], this.#strips];
    const open = tabs.find(({ value }) => value === control?.value);
    this.#strips = new Map();
    /** @type {(label: string, shape: string, options: Tab[], chosen?: Tab) => HTMLElement} */
    const strip = (label, shape, options, chosen) => {
      const key = JSON.stringify([label, options.map(({ value, label }) => [value, label])]);
      /** @type {HTMLElement} */
      const root = old.get(key) ?? this.#strip(label, shape, options);
      this.#strips.set(key, root);
      for (const input of root.querySelectorAll("input")) {
        input.checked = input.value === chosen?.value;
      }
      return root;
    };
    // A group's button opens its first tab.
    const groups = tabs
      .filter(({ group }, i) => group && group !== tabs[i - 1]?.group)
      .map((first) => ({ ...first, label: first.group ?? "" }));
    const isOpen = (/** @type {Tab} */ { group }) => group === open?.group;
    const shown = [
      ...(groups.length ? [strip("Group of views", "buttons", groups, groups.find(isOpen))] : []),
      ...(open ? [strip("View", "tabs", tabs.filter(isOpen), open)] : []),
    ];
    arrange(this.root, shown);
    shown.forEach(centreTheChosen);
  }

  /**
   * @param {string} label
   * @param {string} shape
   * @param {Tab[]} options
   */
  #strip(label, shape, options) {
    const choices = radios(shape, label, options, (value) => {
      const tab = this.#control?.options.find((each) => each.value === value);
      if (this.#control && tab) adjust(this.#control, { ...tab.sets });
    });
    slowHeldKeys(choices);
    if (shape === "tabs") {
      const advanced = [...choices.children].filter((_, i) => options[i].isAdvanced);
      advanced[0]?.before(element("small", { "aria-hidden": "true" }, "Advanced:"));
      for (const tab of advanced) tab.firstElementChild?.setAttribute("title", "Advanced");
    }
    return element("div", { className: "lab-field", "data-shape": shape }, choices);
  }
}

/** On a phone the tabs scroll sideways. @param {HTMLElement} root */
function centreTheChosen(root) {
  const tab = root.querySelector("label:has(:checked)");
  const strip = tab?.parentElement;
  if (!tab || !strip) return;
  const [own, whole] = [tab.getBoundingClientRect(), strip.getBoundingClientRect()];
  strip.scrollLeft += own.left + own.width / 2 - (whole.left + whole.width / 2);
}
