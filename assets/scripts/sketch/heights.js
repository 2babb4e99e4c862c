// A drawing is a list of heights, evenly spaced across a pad. barrier_lab/kit/drawing.py reads it.

/** @typedef {(number | null)[]} Heights From 0 to TOP, or null where nothing is drawn. */
/** @typedef {[number, number]} Point Shares of the pad's width and height, from its bottom left. */

export const POINTS = 49;
export const TOP = 200;
/** The keyboard stops at every fourth point, and joins its stops with straight lines. */
export const STRIDE = 4;

/** @type {(value: number, most: number) => number} */
const whole = (value, most) => Math.min(Math.max(Math.round(value), 0), most);

/** @type {(text: string) => Heights} */
export function decode(text) {
  const parts = text.split("_");
  return Array.from({ length: POINTS }, (_, i) => (parts[i] ? Number(parts[i]) : null));
}

/** @type {(heights: Heights) => string} Empty if nothing is drawn. */
export const encode = (heights) => (heights.some((each) => each !== null) ? heights.join("_") : "");

/**
 * After the pen has moved in a straight line, in either direction, over whatever was there.
 * @param {Heights} heights
 * @param {Point} from
 * @param {Point} to
 * @returns {Heights}
 */
export function stroked(heights, from, to) {
  const [first, last] = [from, to].map(([x]) => whole(x * (POINTS - 1), POINTS - 1));
  // A pen that has run off the side leaves the end of the line where it crossed.
  if (first === last && (to[0] > 1 || to[0] < 0) && heights[last] !== null) return heights;
  const [start, end] = [from, to].map(([x]) => x * (POINTS - 1));
  return heights.map((height, i) => {
    if (i < Math.min(first, last) || i > Math.max(first, last)) return height;
    const share = first === last ? 1 : Math.min(Math.max((i - start) / (end - start), 0), 1);
    return whole(TOP * (from[1] + share * (to[1] - from[1])), TOP);
  });
}

/**
 * The height at a point: on the line between its drawn neighbours, or level with the only one.
 * @param {Heights} heights
 * @param {number} index
 */
export function heightAt(heights, index) {
  const left = heights.map((each) => each !== null).lastIndexOf(true, index);
  const right = heights.findIndex((each, i) => i >= index && each !== null);
  const [before, after] = [heights[left] ?? null, heights[right] ?? null];
  if (before === null || after === null || left === right) return before ?? after ?? TOP / 2;
  return Math.round(before + ((after - before) * (index - left)) / (right - left));
}

/**
 * With one of the keyboard's stops put at a height, and joined to any drawn stop beside it.
 * @param {Heights} heights
 * @param {number} stop
 * @param {number} height
 * @returns {Heights}
 */
export function placed(heights, stop, height) {
  const level = whole(height, TOP);
  return heights.map((old, i) => {
    const away = Math.abs(i - stop);
    if (away === 0) return level;
    const beside = heights[stop + STRIDE * Math.sign(i - stop)] ?? null;
    if (away >= STRIDE || beside === null) return old;
    return Math.round(level + ((beside - level) * away) / STRIDE);
  });
}
