// A scene's parts. Each is matched with the last of its kind, so a chart is redrawn in place.
import { ChartRow } from "../charts/index.js";
import { element } from "../dom.js";
import { arrange, fill, rebuild } from "./arrange.js";
import { caseButton, casesOf } from "./cases.js";
import { sourceOf } from "./code.js";
import { Rows } from "./rows.js";

/** @import {ChartOptions, Part} from "./types.js" */
/**
 * @typedef {object} Hooks
 * @property {ConstructorParameters<typeof ChartRow>[1]} handles
 * @property {() => void} longer
 * @property {import("./drag.js").Dragging} [dragging] without it, a list is not drawn
 */
/** @typedef {{root: HTMLElement, row?: ChartRow, list?: Rows, columns?: [Parts, Parts]}} Slot */

const TYPESETTING_MS = 250;
const TAGS = /** @type {const} */ ({ reading: "blockquote", figures: "dl" });

export class Parts {
  /** @type {Map<string, Slot>} */
  #slots = new Map();
  /** @type {Map<HTMLElement, Part>} */
  #unset = new Map();

  /** @param {Hooks} hooks */
  constructor(hooks) {
    this.hooks = hooks;
    this.root = element("div", { className: "lab-parts" });
  }

  /**
   * @param {Part[]} parts
   * @param {ChartOptions} options
   */
  show(parts, options) {
    this.#unset.clear();
    const old = this.#slots;
    const shown = parts.filter(
      (part) => !(options?.veiled && part.showsAnswer && part.type !== "charts"),
    );
    const matched = keyed(shown);
    this.#slots = new Map(
      [...matched].map(([key, part]) => [key, old.get(key) ?? this.#slot(part)]),
    );
    for (const [key, slot] of old) if (!matched.has(key)) dispose(slot);
    arrange(
      this.root,
      [...this.#slots.values()].map(({ root }) => root),
    );
    for (const [key, slot] of this.#slots) {
      const part = /** @type {Part} */ (matched.get(key));
      slot.root.classList.remove("lab-stale");
      if (part.type === "charts") slot.row?.show(part.spec, options);
      else if (part.type === "rows") slot.list?.show(part);
      else if (part.type === "beside") {
        slot.columns?.[0].show(part.wide, options);
        slot.columns?.[1].show(part.narrow, options);
      } else this.#write(slot.root, part);
    }
  }

  /**
   * During a drag no part comes or goes, so that the chart stays under the hand.
   * @param {Part[]} parts
   * @param {Parameters<ChartRow["frame"]>[1]} movable
   * @param {Part} [refusal] said in place of the sentence, when there is nothing to draw
   */
  frame(parts, movable, refusal = parts.find(({ type }) => type === "offer")) {
    const matched = keyed(parts);
    for (const [key, { root, row, columns }] of this.#slots) {
      const part = matched.get(key) ?? (key === "reading 0" ? refusal : undefined);
      root.classList.toggle("lab-stale", !part && !columns);
      if (columns) {
        columns[0].frame(part?.type === "beside" ? part.wide : [], movable, refusal);
        columns[1].frame(part?.type === "beside" ? part.narrow : [], movable, refusal);
      } else if (part?.type === "charts") row?.frame(part.spec, movable);
      else if (part?.type === "offer" && key === "reading 0") fill(root, part.html);
      else if (part?.type === "text" && part.html.includes('class="math'))
        this.#typesetSoon(root, part);
      else if (part) this.#write(root, part);
    }
  }

  /**
   * Worked formulas take longer to set than a frame lasts, so they follow a few times a second.
   * @param {HTMLElement} root
   * @param {Part} part
   */
  #typesetSoon(root, part) {
    if (!this.#unset.size) {
      setTimeout(() => {
        for (const [each, latest] of this.#unset) this.#write(each, latest);
        this.#unset.clear();
      }, TYPESETTING_MS);
    }
    this.#unset.set(root, part);
  }

  /** @type {Rows["echo"]} */
  echo(name, value) {
    for (const { list } of this.#slots.values()) list?.echo(name, value);
  }

  /** @returns {ChartRow[]} */
  get rows() {
    return [...this.#slots.values()].flatMap(
      ({ row, columns }) => row ?? columns?.flatMap((each) => each.rows) ?? [],
    );
  }

  clear() {
    for (const slot of this.#slots.values()) dispose(slot);
    this.#slots.clear();
    this.root.replaceChildren();
  }

  /**
   * @param {Part} part
   * @returns {Slot}
   */
  #slot(part) {
    const { type } = part;
    const tag = type === "reading" || type === "figures" ? TAGS[type] : "div";
    const root = element(tag, { className: `lab-${type === "caption" ? "small" : type}` });
    if (type === "charts") return { root, row: new ChartRow(root, this.hooks.handles) };
    const { dragging } = this.hooks;
    if (type === "rows") return { root, list: dragging && new Rows(root, part, dragging) };
    if (type !== "beside") return { root };
    const [wide, narrow] = [new Parts(this.hooks), new Parts(this.hooks)];
    root.append(wide.root, narrow.root);
    return { root, columns: [wide, narrow] };
  }

  /**
   * @param {HTMLElement} root
   * @param {Part} part
   */
  #write(root, part) {
    if (part.type === "reading" || part.type === "text" || part.type === "caption")
      fill(root, part.html);
    else rebuild(root, part, () => this.#children(root, part));
  }

  /**
   * @param {HTMLElement} root
   * @param {Part} part
   * @returns {HTMLElement[]}
   */
  #children(root, part) {
    switch (part.type) {
      case "figures":
        return part.values.map(([label, value]) =>
          element("div", {}, element("dt", {}, label), element("dd", {}, value)),
        );
      case "table":
        Object.assign(root, { role: "group", tabIndex: 0, ariaLabel: part.label });
        return [table(part)];
      case "source":
        return sourceOf(part);
      case "offer":
        return [fill(element("div"), part.html), caseButton({ ...part.button, isOffer: true })];
      case "cases":
        root.dataset.style = part.style;
        return casesOf(part);
      case "cards":
        return part.cards.map((html) => fill(element("div"), html));
      case "longer":
        return [
          element(
            "button",
            { type: "button", className: "lab-button", onclick: this.hooks.longer },
            part.label,
          ),
        ];
      default:
        return [];
    }
  }
}

/** @param {Part[]} parts */
function keyed(parts) {
  const ofKind = (/** @type {Part} */ part) => parts.filter(({ type }) => type === part.type);
  return new Map(parts.map((part) => [`${part.type} ${ofKind(part).indexOf(part)}`, part]));
}

/** @param {Slot} slot */
function dispose({ row, columns }) {
  row?.dispose();
  for (const column of columns ?? []) column.clear();
}

/** @param {Extract<Part, {type: "table"}>} part */
function table({ heads, rows, textColumns }) {
  const row = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    element(
      "tr",
      {},
      ...cells.map((cell, i) =>
        element(tag, { className: i < textColumns ? "text" : "figure" }, cell),
      ),
    );
  const body = element("tbody", {}, ...rows.map((cells) => row("td", cells)));
  return element("table", {}, element("thead", {}, row("th", heads)), body);
}
