// Scatter traces: fills, lines, error bars, markers and their text.
/** @import { Easel, Pair, Stage, Trace } from "../types.js" */
import { holds } from "../scale.js";
import { clipped, measure, nth, stroke, write } from "./pen.js";

const ARM = 0.8 / Math.SQRT2;
/** @type {Record<string, number[]>} Corners as x, y, x, y…, in radii. */
const SYMBOLS = {
  square: [1, 1, -1, 1, -1, -1, 1, -1],
  diamond: [1.3, 0, 0, 1.3, -1.3, 0, 0, -1.3],
  "triangle-up": [-1.15, 0.5, 1.15, 0.5, 0, -1],
  "triangle-down": [-1.15, -0.5, 1.15, -0.5, 0, 1],
  x: [0, 1, 1, 2, 2, 1, 1, 0, 2, -1, 1, -2, 0, -1, -1, -2, -2, -1, -1, 0, -2, 1, -1, 2].map(
    (length) => length * ARM,
  ),
};

/**
 * The unbroken stretches of a trace, in pixels.
 * @param {Stage} stage
 * @param {Trace} trace
 */
export function runsOf({ x, y }, trace) {
  /** @type {Pair[][]} */
  const runs = [[]];
  const shape = trace.line?.shape;
  for (let i = 0; i < trace.y.length; i++) {
    const run = runs[runs.length - 1];
    const [left, top] = [x.toPixel(trace.x[i]), y.toPixel(trace.y[i])];
    if (Number.isNaN(left + top)) {
      if (run.length) runs.push([]);
      continue;
    }
    const last = run.at(-1);
    if (last && shape === "hv") run.push([left, last[1]]);
    if (last && shape === "vh") run.push([last[0], top]);
    run.push([left, top]);
  }
  return runs.filter((run) => run.length);
}

/**
 * Whether these are curves, and next to nothing of them is within the axes.
 * @param {Stage} stage
 * @param {Trace[]} traces
 */
export function isOffScale(stage, traces) {
  if (traces.some(({ type }) => type !== "scatter")) return false;
  let [all, seen] = [0, 0];
  for (const { x, y } of traces) {
    for (let i = 0; i < y.length; i += 1 + (y.length >> 6)) {
      const [left, top] = [stage.x.toPixel(x[i]), stage.y.toPixel(y[i])];
      all += Number(!Number.isNaN(left + top));
      seen += Number(holds(stage.box, left, top, 1));
    }
  }
  return seen < 0.03 * all;
}

/**
 * Each trace of a stack raised onto those before it, and filled down to them.
 * @param {Trace[]} traces
 * @returns {Trace[]}
 */
export function stacked(traces) {
  /** @type {Map<string, number[]>} */
  const tops = new Map();
  return traces.map((trace) => {
    if (!trace.stackgroup) return trace;
    const below = tops.get(trace.stackgroup);
    const y = Array.from(trace.y, (value, i) => (Number(value) || 0) + (below?.[i] ?? 0));
    tops.set(trace.stackgroup, y);
    return {
      ...trace,
      y,
      fill: below && trace.fill !== "none" ? "tonexty" : (trace.fill ?? "tozeroy"),
    };
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Pair[][]} runs
 */
function outline(pen, runs) {
  pen.beginPath();
  for (const run of runs) {
    pen.moveTo(run[0][0], run[0][1]);
    for (let i = 1; i < run.length; i++) pen.lineTo(run[i][0], run[i][1]);
  }
}

/**
 * @param {Easel} easel
 * @param {Trace} trace
 * @param {Pair[][]} runs
 * @param {Trace} [before]
 */
function fill(easel, trace, runs, before) {
  const { pen } = easel;
  const points = runs.flat();
  if (trace.fill === "toself") outline(pen, runs);
  else if (trace.fill === "tonexty" && before) {
    outline(pen, [[...points, ...runsOf(easel, before).flat().reverse()]]);
  } else {
    const zero = easel.y.toPixel(0);
    outline(pen, [[[points[0][0], zero], ...points, [points[points.length - 1][0], zero]]]);
  }
  pen.save();
  if (!trace.fillcolor) pen.globalAlpha *= 0.5;
  pen.fillStyle = trace.fillcolor ?? trace.line?.color ?? "grey";
  pen.fill();
  pen.restore();
}

/**
 * @param {Easel} easel
 * @param {Trace} trace
 */
function errorBars({ pen, x, y }, trace) {
  pen.beginPath();
  for (let i = 0; i < trace.y.length; i++) {
    const [left, half] = [x.toPixel(trace.x[i]), trace.error_y?.array[i] ?? 0];
    const ends = [-half, half].map((error) => y.toPixel(Number(trace.y[i]) + error));
    pen.moveTo(left, ends[0]);
    pen.lineTo(left, ends[1]);
    for (const end of ends) {
      pen.moveTo(left - 4, end);
      pen.lineTo(left + 4, end);
    }
  }
  stroke(pen, { color: trace.error_y?.color });
}

/**
 * @param {Easel} easel
 * @param {Trace} trace
 */
function markers(easel, trace) {
  const { pen, x, y, box } = easel;
  const { marker = {}, mode = "" } = trace;
  for (let i = 0; i < trace.y.length; i++) {
    const [left, top] = [x.toPixel(trace.x[i]), y.toPixel(trace.y[i])];
    if (!holds(box, left, top, trace.cliponaxis === false ? 0.5 : 10)) continue;
    const radius = mode.includes("markers") ? (nth(marker.size, i) ?? 6) / 2 : 0;
    const symbol = nth(marker.symbol, i) ?? "circle";
    const color = nth(marker.color, i) ?? trace.line?.color ?? "grey";
    const corners = SYMBOLS[symbol.replace("-open", "")] ?? [];
    pen.beginPath();
    if (!corners.length) pen.arc(left, top, radius, 0, 2 * Math.PI);
    for (let k = 0; k < corners.length; k += 2) {
      pen.lineTo(left + radius * corners[k], top + radius * corners[k + 1]);
    }
    pen.closePath();
    if (symbol.endsWith("-open")) stroke(pen, { color, width: marker.line?.width || 1 });
    else {
      pen.fillStyle = color;
      pen.fill();
      if (marker.line) stroke(pen, marker.line);
    }
    const text = mode.includes("text") && nth(trace.text, i);
    if (!text) continue;
    const place = nth(trace.textposition, i) ?? "";
    const { width, height } = measure(easel, text, trace.textfont?.size);
    const right = Number(place.includes("right")) - Number(place.includes("left"));
    const down = Number(place.includes("bottom")) - Number(place.includes("top"));
    const gap = radius / 0.8 + 1;
    const middle = top + down * (gap + 0.4 * height);
    write(easel, text, left + right * (gap + width / 2), middle, trace.textfont);
  }
}

/**
 * @param {Easel} easel
 * @param {Trace[]} traces
 */
export function paintCurves(easel, traces) {
  const { pen } = easel;
  const all = stacked(traces);
  const runs = all.map((trace) => runsOf(easel, trace));
  all.forEach((trace, i) => {
    const mode = trace.mode ?? "lines";
    pen.globalAlpha = trace.opacity ?? 1;
    clipped(easel, () => {
      if (!runs[i].length) return;
      if (trace.fill && trace.fill !== "none") fill(easel, trace, runs[i], all[i - 1]);
      // One stroke for each stretch, as in plotly: crossings darken, and it is much quicker.
      for (const run of mode.includes("lines") ? runs[i] : []) {
        outline(pen, [run]);
        stroke(pen, trace.line);
      }
      if (trace.error_y) errorBars(easel, trace);
    });
    if (!/markers|text/.test(mode)) return;
    pen.globalAlpha *= trace.marker?.opacity ?? 1;
    if (trace.cliponaxis === false) markers(easel, trace);
    else clipped(easel, () => markers(easel, trace));
  });
  pen.globalAlpha = 1;
}
