// Labels and notes: inside the plot, and off the curves and each other where there is room.
/** @import { Axis, Box, Easel, Note, Pair, Stage, Trace } from "../types.js" */
/** @typedef {{note: Note, point: Pair, box: Box, choice: number}} Label */
import { clamp, holds, overlap } from "../scale.js";
import { runsOf, stacked } from "./curves.js";
import { measure, stroke, write } from "./pen.js";
import { pixelOf } from "./rules.js";

const PADDING = 4;
/** @type {Record<string, number>} */
const ANCHORS = { left: 0, top: 0, right: 1, bottom: 1 };

/**
 * Points every few pixels along the lines, and at the markers.
 * @param {Stage} stage
 * @param {Trace[]} traces
 */
export function marksOf(stage, traces) {
  /** @type {Pair[]} */
  const marks = [];
  for (const trace of stacked(traces.filter(({ type }) => type === "scatter"))) {
    for (const run of runsOf(stage, trace)) {
      run.forEach(([x, y], i) => {
        const [lastX, lastY] = (trace.mode?.includes("lines") && run[i - 1]) || [x, y];
        const steps = clamp(Math.ceil(Math.hypot(x - lastX, y - lastY) / 6), 1, 200);
        for (let k = 0; k < steps; k++) {
          marks.push([x + ((lastX - x) * k) / steps, y + ((lastY - y) * k) / steps]);
        }
      });
    }
  }
  return marks;
}

/**
 * The moves that a label may make, in order of preference. A line's label slides along its line.
 * @param {Note} note
 * @param {Box} box
 * @param {Box} area
 * @returns {Pair[]}
 */
function shiftsFor(note, box, area) {
  const inward =
    Math.min(area.left + area.width + 12 - box.left - box.width, 0) ||
    Math.max(area.left - 8 - box.left, 0);
  const slides = [0, 1, 0.15, 0.85, 0.5];
  if (!note.showarrow && note.xref !== "paper" && note.yref === "paper") {
    // Near the end of the axis it goes above the plot, or hops to the line's other side.
    const hop = Math.sign(inward) * Math.max(box.width, Math.abs(inward));
    const room = (area.height - box.height) * (note.y ? 1 : -1);
    const beside = slides.map((share) => /** @type {Pair} */ ([hop, share * room]));
    if (area.top < box.height) return beside;
    return [...beside, [inward, area.top - box.top - box.height]];
  }
  if (!note.showarrow && note.xref === "paper" && note.yref !== "paper") {
    const isOut = box.top < 0 || box.top + box.height > area.top + area.height + PADDING;
    const hop = isOut ? box.height * (note.yanchor === "bottom" ? 1 : -1) : 0;
    return slides.map((share) => [share * (area.width - box.width) * (note.x ? -1 : 1), hop]);
  }
  return [[inward, Math.max(-box.top, 0)]];
}

/**
 * A label for each note in view. With `earlier` labels, each keeps its place unless it now meets
 * another, so that none jumps about during a drag.
 * @param {Easel} easel
 * @param {Note[]} notes
 * @param {{marks: Pair[], taken: Box[], earlier?: (Label | undefined)[]}} scenery
 * @returns {(Label | undefined)[]}
 */
export function placeLabels(easel, notes, { marks, taken, earlier }) {
  const placed = [...taken];
  return notes.map((note, index) => {
    const [x, y] = /** @type {Axis[]} */ (["x", "y"]).map((axis) => {
      const isInLogs = easel[axis].type === "log" && note[`${axis}ref`] !== "paper";
      const value = isInLogs ? 10 ** Number(note[axis]) : note[axis];
      return pixelOf(easel, axis, value, note[`${axis}ref`]);
    });
    if (note.opacity === 0 || !holds(easel.box, x, y, 1)) return undefined;
    const size = measure(easel, note.text, note.font?.size);
    const [width, height] = [size.width + 2 * PADDING, size.height + PADDING];
    const [dx, dy] = note.showarrow ? [note.ax ?? 0, note.ay ?? 0] : [0, 0];
    const left = x + dx + (note.xshift ?? 0) - width * (ANCHORS[note.xanchor ?? ""] ?? 0.5);
    const top = y + dy - (note.yshift ?? 0) - height * (ANCHORS[note.yanchor ?? ""] ?? 0.5);
    const boxes = shiftsFor(note, { left, top, width, height }, easel.box).map(([right, down]) => ({
      left: left + right,
      top: top + down,
      width,
      height,
    }));
    const costs = boxes.map((box, choice) => {
      const covered = earlier
        ? Number(choice !== earlier[index]?.choice)
        : marks.filter(([a, b]) => holds(box, a, b)).length;
      return covered + 1000 * placed.filter((other) => overlap(box, other, PADDING)).length;
    });
    const choice = costs.indexOf(Math.min(...costs));
    placed.push(boxes[choice]);
    return { note, point: [x, y], box: boxes[choice], choice };
  });
}

/**
 * @param {Easel} easel
 * @param {Label} label
 */
export function paintLabel(easel, { note, point, box }) {
  const { pen } = easel;
  const [x, y] = [box.left + box.width / 2, box.top + box.height / 2];
  const [dx, dy] = [point[0] - x, point[1] - y];
  const length = Math.hypot(dx, dy);
  const edge = length * Math.min(Math.abs(box.width / 2 / dx), Math.abs(box.height / 2 / dy));
  const tip = length - 6;
  if (note.showarrow && tip > edge) {
    pen.save();
    pen.translate(x, y);
    pen.rotate(Math.atan2(dy, dx));
    pen.beginPath();
    pen.moveTo(edge, 0);
    pen.lineTo(tip, 0);
    pen.moveTo(tip - 5, -3);
    pen.lineTo(tip, 0);
    pen.lineTo(tip - 5, 3);
    stroke(pen, { color: note.font?.color, width: 1.3 });
    pen.restore();
  }
  write(easel, note.text, x, y, note.font);
}
