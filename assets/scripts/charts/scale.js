// Between data and pixels, on linear, log, date and category axes.
/** @import { Axis, Box, Datum, Figure, Pair, Scale, Stage } from "./types.js" */
/** @typedef {{type: string, range: Pair}} Extent */

/** @type {(value: number, low: number, high: number) => number} */
export const clamp = (value, low, high) => Math.min(Math.max(value, low), high);

/**
 * @param {Extent} extent in logs on a log axis
 * @param {number} from the pixel at the start of the range
 * @param {number} to
 * @param {string[]} [categories]
 * @returns {Scale}
 */
export function scaleOf({ type, range: [start, end] }, from, to, categories = []) {
  const slope = (to - from) / (end - start);
  const isLog = type === "log";
  /** @param {Datum} value */
  const toNumber = (value) => {
    if (typeof value !== "string") return value ?? Number.NaN;
    if (type === "date") return Date.parse(value);
    return type === "category" ? categories.indexOf(value) : Number(value);
  };
  return {
    type,
    ends: isLog ? [10 ** start, 10 ** end] : [start, end],
    toNumber,
    toPixel(value) {
      // Zero is far off a log axis, and a canvas is slow to dash a line of enormous length.
      const place = isLog ? Math.log10(Math.max(toNumber(value), 1e-300)) : toNumber(value);
      return clamp(from + slope * (place - start), -2e4, 2e4);
    },
    toValue(pixel) {
      const place = start + (pixel - from) / slope;
      return isLog ? 10 ** place : place;
    },
  };
}

/**
 * @param {{box: Box, x: Extent, y: Extent}} geometry
 * @param {Figure} figure whose categories fill a category axis, in plotly's order
 * @returns {Stage}
 */
export function stageOf({ box, x, y }, { traces, layout }) {
  /** @type {(axis: Axis, extent: Extent) => string[]} */
  const categories = (axis, { type }) => {
    if (type !== "category") return [];
    const found = traces.flatMap((trace) => Array.from(trace[axis] ?? [], String));
    return [...new Set([...(layout[`${axis}axis`].categoryarray ?? []), ...found])];
  };
  return {
    box,
    x: scaleOf(x, box.left, box.left + box.width, categories("x", x)),
    y: scaleOf(y, box.top + box.height, box.top, categories("y", y)),
  };
}

/**
 * The first and last pixel of the box along an axis.
 * @param {Box} box
 * @param {Axis} axis
 * @returns {Pair}
 */
export const spanOf = (box, axis) =>
  axis === "x" ? [box.left, box.left + box.width] : [box.top, box.top + box.height];

/** @type {(box: Box, x: number, y: number, margin?: number) => boolean} */
export const holds = ({ left, top, width, height }, x, y, margin = 0) =>
  x >= left - margin &&
  x <= left + width + margin &&
  y >= top - margin &&
  y <= top + height + margin;

/**
 * Whether two boxes share more than `slack` pixels each way.
 * @type {(a: Box, b: Box, slack?: number) => boolean}
 */
export const overlap = (a, b, slack = 0) =>
  Math.min(a.left + a.width, b.left + b.width) - Math.max(a.left, b.left) > slack &&
  Math.min(a.top + a.height, b.top + b.height) - Math.max(a.top, b.top) > slack;
