// Plotly's redraw takes longer than a frame lasts. So whatever moves is painted on a canvas over
// the plot, from the ranges of its axes and its box alone.
/** @import { Easel, Layout, Trace } from "../types.js" */
/** @import { Label } from "./labels.js" */
import { paintBars } from "./bars.js";
import { paintCurves } from "./curves.js";
import { paintLabel } from "./labels.js";
import { paintContour, paintHeatMap } from "./maps.js";
import { paintPast, paintShapes } from "./rules.js";

/** @param {Trace[]} traces */
export const canPaint = (traces) =>
  traces.every(({ type }) => ["scatter", "bar", "heatmap", "contour"].includes(type));

/**
 * In plotly's order of layers.
 * @param {Easel} easel
 * @param {Layout} layout
 * @param {(Label | undefined)[]} labels
 * @param {Trace[]} [traces] left out while plotly's own are on show
 */
export function paint(easel, layout, labels, traces) {
  const { shapes = [], meta = [] } = layout;
  const below = shapes.filter(({ layer }) => layer === "below");
  const above = shapes.filter(({ layer }) => layer !== "below");
  if (traces) {
    const all = (/** @type {string} */ kind) => traces.filter(({ type }) => type === kind);
    paintShapes(easel, below);
    for (const trace of all("heatmap")) paintHeatMap(easel, trace);
    for (const trace of all("contour")) paintContour(easel, trace);
    paintBars(easel, all("bar"), layout);
    paintCurves(easel, all("scatter"));
  }
  paintPast(easel, meta);
  paintShapes(easel, above);
  for (const label of labels) if (label) paintLabel(easel, label);
}
