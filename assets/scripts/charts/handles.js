// The knobs by which a reader drags an input on the chart. The keyboard has the sliders.
/** @import { Box, Grip, Hands, Movable, Pair, Palette, Stage } from "./types.js" */
/** @typedef {{root: HTMLElement, grip: Grip, across: number, lift: number}} Handle */
import { element } from "../dom.js";
import { colourOf } from "./colours.js";
import { keyOf, knobBox, knobPlaces, usable, valueAt } from "./grips.js";
import { clamp, spanOf } from "./scale.js";

export class Handles {
  root = element("div", { className: "lab-grips" });
  /** @type {Map<string, Handle>} */
  #shown = new Map();
  /** @type {Movable} */
  movable = {};
  /** @type {Stage | undefined} */
  #stage;

  /** @param {Hands & {lead(key: string, level: number): void}} hands */
  constructor(hands) {
    this.hands = hands;
  }

  /**
   * After a full draw. A handle that stays keeps its element, and so its hold on the pointer.
   * @param {Grip[]} grips
   * @param {Stage | undefined} stage
   * @param {{palette: Palette, labels: Box[], values: Box[], marks: Pair[]}} scenery
   * @returns {Box[]} what the knobs cover
   */
  arrange(grips, stage, { palette, labels, values, marks }) {
    this.#stage = stage;
    const wanted = stage ? usable(grips, this.movable) : [];
    for (const [key, { root }] of this.#shown) {
      if (wanted.some((grip) => keyOf(grip) === key)) continue;
      root.remove();
      this.#shown.delete(key);
    }
    if (!stage) return [];
    const places = knobPlaces(wanted, stage, labels, marks, values);
    for (const grip of wanted) {
      const root = this.#shown.get(keyOf(grip))?.root ?? this.#make(grip);
      const across = places.get(keyOf(grip)) ?? 0;
      const lift = across - (this.#pointOf(grip, stage) ?? across);
      this.#shown.set(keyOf(grip), { root, grip, across, lift });
      root.dataset.on = grip.at === null ? "line" : lift ? "beside" : "point";
      root.style.setProperty("--grip", colourOf(grip.colour, palette));
      const label = `${this.movable[grip.name].label}: drag to change`;
      root.lastElementChild?.setAttribute("aria-label", label);
      root.lastElementChild?.setAttribute("title", label);
    }
    return wanted.map((grip) => knobBox(grip, stage, places.get(keyOf(grip)) ?? 0));
  }

  /**
   * @param {Grip[]} grips of the figure on show
   * @param {{key: string, level: number}} [hand] where the pointer has taken one of them
   */
  follow(grips, hand) {
    const stage = this.#stage;
    if (!stage) return;
    for (const [key, handle] of this.#shown) {
      const grip = grips.findLast((each) => keyOf(each) === key) ?? handle.grip;
      handle.grip = hand?.key === key ? { ...grip, level: hand.level } : grip;
      const [low, high] = spanOf(stage.box, grip.axis);
      const [from, to] = spanOf(stage.box, grip.axis === "x" ? "y" : "x");
      const pixel = stage[grip.axis].toPixel(handle.grip.level);
      const point = this.#pointOf(grip, stage);
      const across = point === undefined ? handle.across : point + handle.lift;
      const sizes = { level: clamp(pixel, low, high), from, length: to - from, across };
      for (const [name, size] of Object.entries(sizes)) {
        handle.root.style.setProperty(`--${name}`, `${size.toFixed(1)}px`);
      }
      handle.root.hidden = hand?.key !== key && !(low - 1 <= pixel && pixel <= high + 1);
    }
  }

  /**
   * @param {Grip} grip
   * @param {Stage} stage
   */
  #pointOf({ at, axis }, stage) {
    const across = axis === "x" ? "y" : "x";
    if (at === null) return undefined;
    return clamp(stage[across].toPixel(at) || 0, ...spanOf(stage.box, across));
  }

  /** @param {Grip} grip */
  #make(grip) {
    const root = element(
      "div",
      { className: "lab-grip", "data-name": grip.name, "data-axis": grip.axis },
      element("div", { className: "lab-grip-line" }),
      element("div", { className: "lab-knob", role: "img" }),
    );
    root.onpointerdown = (event) => this.#drag(keyOf(grip), event);
    this.root.append(root);
    return root;
  }

  /**
   * @param {string} key
   * @param {PointerEvent} down
   */
  #drag(key, down) {
    const [handle, stage] = [this.#shown.get(key), this.#stage];
    if (!handle || !stage || down.button !== 0 || !down.isPrimary) return;
    down.preventDefault();
    const { root, grip } = handle;
    const { name, axis } = grip;
    const start = stage[axis].toPixel(grip.level);
    const first = Number(((grip.level - grip.offset) / grip.scale).toPrecision(12));
    const limits = this.movable[name];
    let last = first;
    root.setPointerCapture(down.pointerId);
    root.dataset.held = "";
    root.onpointermove = (move) => {
      if (move.pointerId !== down.pointerId) return;
      const moved = axis === "x" ? move.pageX - down.pageX : move.pageY - down.pageY;
      const pixel = clamp(start + moved, ...spanOf(stage.box, axis));
      const value =
        Math.abs(moved) < 2
          ? first
          : valueAt(pixel, stage[axis], grip, this.movable[name] ?? limits);
      if (value === last) return;
      last = value;
      this.hands.lead(key, grip.offset + grip.scale * value);
      this.hands.drag(name, value);
    };
    root.onlostpointercapture = (lost) => {
      if (lost.target !== root) return;
      root.onpointermove = root.onlostpointercapture = null;
      delete root.dataset.held;
      this.hands.drop(name);
    };
    this.hands.grab(name);
  }
}
