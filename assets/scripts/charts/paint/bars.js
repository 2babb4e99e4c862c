// Bars, upright or on their sides: overlaid, grouped or stacked.
/** @import { Easel, Layout, Stage, Trace } from "../types.js" */
import { clamp, holds, spanOf } from "../scale.js";
import { clipped, measure, nth, write } from "./pen.js";

/** @param {number[]} places */
function leastGap(places) {
  const sorted = [...new Set(places)].sort((a, b) => a - b);
  const gaps = sorted.slice(1).map((place, i) => place - sorted[i]);
  return gaps.length ? Math.min(...gaps) : 1;
}

/**
 * Each bar's two sides along its own axis, and its foot and head along the other, in data units.
 * @param {Stage} stage
 * @param {Trace[]} traces
 * @param {Pick<Layout, "barmode" | "bargap">} layout
 */
export function barsOf(stage, traces, { barmode, bargap = 0.2 }) {
  const places = traces.map(({ orientation, x, y }) =>
    orientation === "h" ? Array.from(y, stage.y.toNumber) : Array.from(x, stage.x.toNumber),
  );
  const isStacked = barmode === "stack" || barmode === "relative";
  const slots = barmode === "group" && new Set(places.flat()).size < places.flat().length;
  /** @type {Map<string, number>} */
  const heights = new Map();
  return traces.flatMap((trace, n) => {
    const isNamed = stage[trace.orientation === "h" ? "y" : "x"].type === "category";
    const gap = isNamed ? 1 : leastGap(barmode === "overlay" ? places[n] : places.flat());
    const room = (gap * (1 - bargap)) / (slots ? traces.length : 1);
    return places[n].flatMap((place, index) => {
      const size = Number((trace.orientation === "h" ? trace.x : trace.y)[index]);
      if (Number.isNaN(size)) return [];
      const pile = `${place} ${barmode === "relative" && size < 0}`;
      const foot = nth(trace.base, index) ?? heights.get(pile) ?? 0;
      if (isStacked) heights.set(pile, foot + size);
      const middle = place + (slots ? (n - (traces.length - 1) / 2) * room : 0);
      const half = (nth(trace.width, index) ?? room) / 2;
      return [{ trace, index, sides: [middle - half, middle + half], ends: [foot, foot + size] }];
    });
  });
}

/**
 * @param {Easel} easel
 * @param {Trace[]} traces
 * @param {Layout} layout
 */
export function paintBars(easel, traces, layout) {
  const { pen, box } = easel;
  const bars = barsOf(easel, traces, layout).map(({ trace, index, sides, ends }) => {
    const [xs, ys] = trace.orientation === "h" ? [ends, sides] : [sides, ends];
    return { trace, index, x: xs.map(easel.x.toPixel), y: ys.map(easel.y.toPixel) };
  });
  clipped(easel, () => {
    for (const { trace, index, x, y } of bars) {
      pen.globalAlpha = (trace.opacity ?? 1) * (trace.marker?.opacity ?? 1);
      pen.fillStyle = nth(trace.marker?.color, index) ?? "grey";
      pen.fillRect(x[0], y[0], x[1] - x[0], y[1] - y[0]);
    }
  });
  for (const { trace, index, x, y } of bars) {
    const text = nth(trace.text, index);
    if (!text) continue;
    const isFlat = trace.orientation === "h";
    const full = trace.textfont?.size ?? easel.style.fontSize;
    const fit = isFlat ? 1 : Math.abs(x[1] - x[0]) / measure(easel, text, full).width;
    const font = { ...trace.textfont, size: full * Math.min(fit, 1) }; // no wider than its bar
    const { width, height } = measure(easel, text, font.size);
    const centre = { x: (x[0] + x[1]) / 2, y: (y[0] + y[1]) / 2 };
    const [ends, half] = isFlat ? [x, width / 2 + 3] : [y, height / 2 + 1];
    const outward = Math.sign(ends[1] - ends[0]) || (isFlat ? 1 : -1);
    const side = nth(trace.textposition, index) === "outside" ? outward : -outward;
    // The figure stays in view when its bar outgrows the held axis.
    const [low, high] = spanOf(box, isFlat ? "x" : "y");
    centre[isFlat ? "x" : "y"] = clamp(ends[1] + side * half, low, high);
    if (holds(box, centre.x, centre.y)) write(easel, text, centre.x, centre.y, font);
  }
}
