// The arithmetic of handles: which to show, where their knobs go, and what a drag means.
/**
 * @import { Axis, Box, Figure, Grip, Layout, Limits, Movable, Note, Pair, Palette, Scale, Shape,
 *   Stage } from "./types.js"
 */
import { colourOf } from "./colours.js";
import { clamp, overlap, spanOf } from "./scale.js";

const TARGET = 44; // pixels across a knob's touch target
// Where a knob may sit along its line: the usual places first, then anywhere.
const SHARES = [0.5, 0.35, 0.65, 0.22, 0.78, 0.1, 0.9];
SHARES.push(...Array.from({ length: 45 }, (_, i) => 0.06 + i / 50));

/** @type {(a: number, b: number) => boolean} */
const isClose = (a, b) => Math.abs(a - b) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b), 1e-5);

/** @param {Grip} grip */
export const keyOf = (grip) => `${grip.name} ${grip.axis}`;

/**
 * The grips whose input exists and stands where the grip is drawn, one for each input and axis.
 * @param {Grip[]} grips
 * @param {Movable} movable
 */
export function usable(grips, movable) {
  const found = grips.filter(
    ({ name, offset, scale, level }) =>
      Object.hasOwn(movable, name) && isClose(offset + scale * movable[name].value, level),
  );
  return [...new Map(found.map((grip) => [keyOf(grip), grip])).values()];
}

/**
 * The input's value with its handle at `pixel`: a round number, within two pixels, and in limits.
 * @param {number} pixel
 * @param {Scale} scale
 * @param {Grip} grip
 * @param {Limits} limits
 */
export function valueAt(pixel, scale, grip, { low, high, whole }) {
  const [value, next] = [0, 2.5].map(
    (on) => (scale.toValue(pixel + on) - grip.offset) / grip.scale,
  );
  const reach = Math.abs(next - value);
  const power = 10 ** Math.floor(Math.log10(reach));
  const round = power * ([5, 2].find((lead) => lead * power <= reach) ?? 1);
  const step = whole ? Math.max(round, 1) : round;
  return clamp(Number((Math.round(value / step) * step).toPrecision(12)), low, high);
}

/**
 * Whether this rule or label is the one that the grip drags.
 * @param {Shape | Note} item
 * @param {{axis: Axis, level: number, colour: string}} grip
 * @param {Layout} layout
 * @param {Palette} palette
 */
export function isHandled(item, { axis, level, colour }, layout, palette) {
  if (item[axis === "x" ? "yref" : "xref"] !== "paper") return false;
  const isLabel = "text" in item;
  const place = Number(isLabel ? item[axis] : item[`${axis}0`]);
  const isInLogs = isLabel && layout[`${axis}axis`].type === "log";
  const hue = (/** @type {string} */ rgba) => rgba.replace(/,[^,]*$/, "");
  const own = (isLabel ? item.font?.color : item.line?.color) ?? "";
  return (
    isClose(isInLogs ? 10 ** place : place, level) && hue(own) === hue(colourOf(colour, palette))
  );
}

/**
 * The layout with one grip's line, label and shading moved, ahead of the curves.
 * @param {Figure} figure
 * @param {{key: string, level: number}} hand
 * @param {Palette} palette
 * @returns {Layout}
 */
export function ledBy({ layout, grips }, { key, level }, palette) {
  const grip = grips.findLast((each) => keyOf(each) === key);
  if (!grip || isClose(grip.level, level)) return layout;
  const { axis } = grip;
  const restated = (/** @type {string} */ figure) =>
    Math.abs(Number(figure.replaceAll(",", "")) / grip.level - 1) < 1e-3
      ? level.toLocaleString("en", { maximumSignificantDigits: 6 })
      : figure;
  const place = layout[`${axis}axis`].type === "log" ? Math.log10(level) : level;
  return {
    ...layout,
    shapes: layout.shapes?.map((shape) =>
      isHandled(shape, grip, layout, palette)
        ? { ...shape, [`${axis}0`]: level, [`${axis}1`]: level }
        : shape,
    ),
    annotations: layout.annotations?.map((note) =>
      isHandled(note, grip, layout, palette)
        ? { ...note, [axis]: place, text: note.text.replace(/\d(?:[\d,.]*\d)?/g, restated) }
        : note,
    ),
    meta: layout.meta?.map((past) =>
      past.axis === axis && isClose(past.level, grip.level) && grip.colour !== "muted"
        ? { ...past, level }
        : past,
    ),
  };
}

/**
 * What is drawn of a knob, which is less than its touch target.
 * @param {Grip} grip
 * @param {Stage} stage
 * @param {number} across its pixel across the grip's own axis
 * @returns {Box}
 */
export function knobBox({ axis, level, at }, stage, across) {
  const [along, thick] = at === null ? [32, 22] : [TARGET, 28];
  const pixel = stage[axis].toPixel(level);
  const [x, y] = axis === "x" ? [pixel, across] : [across, pixel];
  const [width, height] = axis === "x" ? [along, thick] : [thick, along];
  return { left: x - width / 2, top: y - height / 2, width, height };
}

/**
 * For each grip, the pixel of its knob across its own axis: clear of the other knobs, and where
 * there is room, of the numbers beside points, then of the labels, then of the curves.
 * @param {Grip[]} grips
 * @param {Stage} stage
 * @param {Box[]} labels
 * @param {Pair[]} marks
 * @param {Box[]} [values]
 */
export function knobPlaces(grips, stage, labels, marks, values = []) {
  /** @type {Pair[]} */
  const taken = [];
  /** @type {Map<string, number>} */
  const places = new Map();
  for (const grip of grips.toSorted((a, b) => Number(a.at === null) - Number(b.at === null))) {
    const across = grip.axis === "x" ? "y" : "x";
    const [from, to] = spanOf(stage.box, across);
    const level = stage[grip.axis].toPixel(grip.level);
    const point = grip.at === null ? undefined : clamp(stage[across].toPixel(grip.at), from, to);
    // To the right of a plot there are no ticks to cover.
    const shares = grip.axis === "y" ? [...SHARES, 0.97, 1] : SHARES;
    const choices =
      point === undefined
        ? shares.map((share) => from + share * (to - from))
        : [point, point + TARGET, point - TARGET].filter((place) => from <= place && place <= to);
    /** @type {(place: number) => Pair} */
    const centre = (place) => (grip.axis === "x" ? [level, place] : [place, level]);
    const costs = choices.map((place) => {
      const [x, y] = centre(place);
      /** @type {(points: Pair[], reach: number) => boolean} */
      const isNear = (points, reach) =>
        points.some(([a, b]) => Math.abs(a - x) < reach && Math.abs(b - y) < reach);
      const clash = 100 * Number(isNear(taken, TARGET - 0.5));
      if (point !== undefined) return clash;
      const knob = knobBox(grip, stage, place);
      const covers = (/** @type {Box[]} */ boxes) => boxes.some((box) => overlap(box, knob));
      return clash + 30 * +covers(values) + 10 * +covers(labels) + +isNear(marks, 20);
    });
    const best = choices[costs.indexOf(Math.min(...costs))] ?? from;
    taken.push(centre(best));
    places.set(keyOf(grip), best);
  }
  return places;
}
