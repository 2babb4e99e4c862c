// Strokes and text on a canvas, in plotly's manner.
/** @import { Easel, Stroke } from "../types.js" */
import { colourOf } from "../colours.js";

/** @type {Record<string, number[]>} */
const DASHES = { dot: [1, 1], dash: [3, 3], longdash: [5, 5], dashdot: [3, 1, 1, 1] };
/** @type {Record<string, string>} */
const ENTITIES = { "&lt;": "<", "&gt;": ">", "&amp;": "&", "&nbsp;": " " };
export const LINE_HEIGHT = 1.3;

/**
 * A setting that is either one for all points or one for each.
 * @template {string | number} T
 * @param {T | ArrayLike<T> | undefined} setting
 * @param {number} index
 * @returns {T | undefined}
 */
export const nth = (setting, index) => (typeof setting === "object" ? setting?.[index] : setting);

/**
 * Strokes the current path.
 * @param {CanvasRenderingContext2D} pen
 * @param {Stroke} [line]
 */
export function stroke(pen, { color = "grey", width = 2, dash = "solid" } = {}) {
  if (!width) return;
  pen.strokeStyle = color;
  pen.lineWidth = width;
  pen.lineJoin = "bevel";
  pen.setLineDash((DASHES[dash] ?? []).map((length) => length * Math.max(width, 3)));
  pen.stroke();
}

/**
 * Does the drawing inside the plot's box only.
 * @param {Easel} easel
 * @param {() => void} draw
 */
export function clipped({ pen, box }, draw) {
  pen.save();
  pen.beginPath();
  pen.rect(box.left, box.top, box.width, box.height);
  pen.clip();
  draw();
  pen.restore();
}

/**
 * Plotly's markup as lines of plain text.
 * @param {string} text
 */
export const linesOf = (text) =>
  String(text)
    .split(/<br\s*\/?>/)
    .map((line) => line.replace(/<\/?\w[^>]*>/g, "").replace(/&\w+;/g, (x) => ENTITIES[x] ?? x));

/**
 * @param {Pick<Easel, "pen" | "style">} easel
 * @param {string} text
 * @param {number} [size]
 */
export function measure({ pen, style }, text, size = style.fontSize) {
  pen.font = `${size}px ${style.font}`;
  const lines = linesOf(text);
  const width = Math.max(...lines.map((line) => pen.measureText(line).width));
  return { width, height: lines.length * size * LINE_HEIGHT };
}

/**
 * Text centred on a point, with a halo that keeps it legible over curves.
 * @param {Easel} easel
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {{color?: string, size?: number}} [font]
 */
export function write({ pen, style }, text, x, y, { color, size = style.fontSize } = {}) {
  pen.font = `${size}px ${style.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.fillStyle = color ?? colourOf("ink", style.palette);
  pen.strokeStyle = colourOf("paper/0.75", style.palette);
  pen.lineWidth = 3;
  pen.lineJoin = "round";
  pen.setLineDash([]);
  linesOf(text).forEach((line, i, { length }) => {
    const middle = y + (i - (length - 1) / 2) * size * LINE_HEIGHT;
    pen.strokeText(line, x, middle);
    pen.fillText(line, x, middle);
  });
}
