// Heat maps, and the contour drawn on them.
/** @import { Column, Easel, Pair, Trace } from "../types.js" */
import { along } from "../colours.js";
import { clamp } from "../scale.js";
import { clipped, stroke } from "./pen.js";

const CELL = 2; // pixels across each sample of a heat map
const SHADES = 256;

/**
 * Where a value lies in a rising grid, as a fractional index; NaN outside it.
 * @param {Column} grid
 * @param {number} value
 */
export function indexIn(grid, value) {
  let [low, high] = [0, grid.length - 1];
  if (!(Number(grid[low]) <= value && value <= Number(grid[high]))) return Number.NaN;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (Number(grid[middle]) <= value) low = middle;
    else high = middle;
  }
  const share = (value - Number(grid[low])) / (Number(grid[high]) - Number(grid[low]));
  return low + Math.min(share, 1 - 1e-9);
}

/**
 * @param {Easel} easel
 * @param {Trace} trace
 */
export function paintHeatMap({ pen, box, x, y, style }, trace) {
  const { z = [], zmin = 0, zmax = 1, colorscale = [] } = trace;
  const stops = colorscale.map(([, colour]) => colour);
  const shades = Array.from({ length: SHADES }, (_, i) => along(stops, i / (SHADES - 1)));
  const [width, height] = [box.width, box.height].map((size) => Math.ceil(size / CELL));
  const columns = Array.from({ length: width }, (_, i) =>
    indexIn(trace.x, x.toValue(box.left + ((i + 0.5) * box.width) / width)),
  );
  const image = new ImageData(width, height);
  for (let j = 0; j < height; j++) {
    const row = indexIn(trace.y, y.toValue(box.top + ((j + 0.5) * box.height) / height));
    if (Number.isNaN(row)) continue;
    const [below, above] = [z[Math.floor(row)], z[Math.floor(row) + 1]];
    const line = Array.from(below, (value, i) => value + (row % 1) * (above[i] - value));
    for (let i = 0; i < width; i++) {
      const column = Math.floor(columns[i]);
      const value = line[column] + (columns[i] - column) * (line[column + 1] - line[column]);
      if (Number.isNaN(value)) continue;
      const shade = shades[Math.round((SHADES - 1) * clamp((value - zmin) / (zmax - zmin), 0, 1))];
      const at = 4 * (j * width + i);
      for (let k = 0; k < 3; k++) image.data[at + k] = shade[k];
      image.data[at + 3] = 255;
    }
  }
  const small = Object.assign(document.createElement("canvas"), { width, height });
  small.getContext("2d")?.putImageData(image, 0, 0);
  pen.fillStyle = String(style.palette.paper);
  pen.fillRect(box.left, box.top, box.width, box.height);
  pen.drawImage(small, box.left, box.top, box.width, box.height);
}

/**
 * Pairs of points between which z crosses the contour's level, by marching squares.
 * @param {Trace} trace
 */
export function crossings({ x, y, z = [], contours }) {
  const level = contours?.start ?? 0;
  /** @type {Pair[]} */
  const points = [];
  for (let j = 0; j + 1 < z.length; j++) {
    for (let i = 0; i + 1 < x.length; i++) {
      const heights = [z[j][i], z[j][i + 1], z[j + 1][i + 1], z[j + 1][i]];
      if (!(Math.min(...heights) <= level && level < Math.max(...heights))) continue;
      const xs = [x[i], x[i + 1], x[i + 1], x[i]].map(Number);
      const ys = [y[j], y[j], y[j + 1], y[j + 1]].map(Number);
      heights.forEach((height, a) => {
        const b = (a + 1) % 4;
        if (height > level === heights[b] > level) return;
        const share = (level - height) / (heights[b] - height);
        points.push([xs[a] + share * (xs[b] - xs[a]), ys[a] + share * (ys[b] - ys[a])]);
      });
    }
  }
  return points;
}

/**
 * @param {Easel} easel
 * @param {Trace} trace
 */
export function paintContour(easel, trace) {
  const { pen } = easel;
  clipped(easel, () => {
    pen.beginPath();
    crossings(trace).forEach(([x, y], i) => {
      pen[i % 2 ? "lineTo" : "moveTo"](easel.x.toPixel(x), easel.y.toPixel(y));
    });
    pen.lineCap = "round";
    stroke(pen, trace.line);
  });
}
