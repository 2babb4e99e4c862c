// A surface to draw a curve on, by pointer or keyboard. Its owner gives it a place and a size.
// It needs only styles/page/pad.css. This folder keeps to ES2020, for a class's older phones.
import { element } from "../dom.js";
import { decode, encode, heightAt, POINTS, placed, STRIDE, stroked, TOP } from "./heights.js";

/** @import {Heights, Point} from "./heights.js" */
/**
 * The fields of `Pad` in barrier_lab/kit/drawing.py.
 * @typedef {{across: [number, number], up: [number, number], x_name: string, y_name: string,
 *   drawn: string, start: number | null, invitation: string}} PadSpec
 */

const KEYS = "Left and right move along. Up and down set the height, faster with Shift.";
const KEYS_REST_MS = 250;
const RISE = { usual: 4, fast: 20 };
const SVG = "http://www.w3.org/2000/svg";

/** @param {{change(text: string): void, rest(byKeys: boolean): void}} listener */
export function drawingPad(listener) {
  const { root, ink, invitation, slider, pen, said } = layers();
  /** @type {PadSpec} */
  let spec;
  let heights = decode("");
  let [stop, resting] = [0, 0];
  const firstStop = () => (spec.start === null ? 0 : STRIDE);

  /** While the reader is drawing, their line stands. @param {PadSpec} given */
  function show(given) {
    if (root.hasAttribute("data-drawing")) return;
    spec = given;
    stop = Math.max(spec.drawn ? stop : 0, firstStop());
    invitation.textContent = spec.invitation;
    invitation.hidden = Boolean(spec.drawn);
    slider.setAttribute("aria-label", `Draw the ${spec.y_name}. ${KEYS}`);
    paint(decode(spec.drawn));
  }

  /** @param {Heights} drawn */
  function paint(drawn) {
    const { across, up, start, x_name, y_name } = spec;
    heights = drawn;
    if (start !== null) heights[0] = Math.round((TOP * (start - up[0])) / (up[1] - up[0]));
    const points = heights.flatMap((each, i) => (each === null ? [] : `${i},${TOP - each}`));
    // The first point is doubled, so that a lone one shows as a dot.
    ink.setAttribute("points", [...points.slice(0, 1), ...points].join(" "));
    slider.valueAsNumber = heightAt(heights, stop);
    const [x, y] = [stop / (POINTS - 1), slider.valueAsNumber / TOP];
    Object.assign(pen.style, { left: `${100 * x}%`, bottom: `${100 * y}%` });
    said.textContent = `At ${x_name} ${along(across, x)}, ${y_name} ${along(up, y)}.`;
    slider.setAttribute("aria-valuetext", said.textContent);
  }

  /** @param {Heights} drawn */
  function change(drawn) {
    clearTimeout(resting);
    resting = 0;
    root.dataset.drawing = "";
    invitation.hidden = true;
    paint(drawn);
    listener.change(encode(heights));
  }

  /** @param {boolean} byKeys */
  function rest(byKeys) {
    clearTimeout(resting);
    resting = 0;
    delete root.dataset.drawing;
    listener.rest(byKeys);
  }

  /** @param {number} height */
  function place(height) {
    change(placed(heights, stop, height));
    resting = setTimeout(() => rest(true), KEYS_REST_MS);
  }

  /** @type {(event: PointerEvent) => Point} */
  const pointOf = ({ clientX, clientY }) => {
    const { left, bottom, width, height } = root.getBoundingClientRect();
    return [(clientX - left) / width, (bottom - clientY) / height];
  };

  root.onpointerdown = (down) => {
    if (down.button !== 0 || !down.isPrimary) return;
    down.preventDefault();
    let last = pointOf(down);
    root.setPointerCapture(down.pointerId);
    root.onpointermove = (move) => {
      if (move.pointerId !== down.pointerId) return;
      change(stroked(heights, last, pointOf(move)));
      last = pointOf(move);
    };
    root.onlostpointercapture = (lost) => {
      if (lost.target !== root) return;
      root.onpointermove = root.onlostpointercapture = null;
      rest(false);
    };
    change(stroked(heights, last, last));
  };

  slider.onkeydown = (event) => {
    const move = { ArrowLeft: -STRIDE, ArrowRight: STRIDE, Home: -POINTS, End: POINTS }[event.key];
    const rise = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!(move || rise) || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    // Moving along a drawn line only reads it. Past its end, the pen draws on.
    const before =
      heights[stop] === null ? placed(heights, stop, heightAt(heights, stop)) : heights;
    stop = Math.min(Math.max(stop + (move ?? 0), firstStop()), POINTS - 1);
    if (move) heights = before;
    const height = heightAt(heights, stop);
    if (rise) place(height + rise * (event.shiftKey ? RISE.fast : RISE.usual));
    else if (heights[stop] === null) place(height);
    else paint(heights);
  };
  slider.oninput = () => place(slider.valueAsNumber);
  slider.onblur = () => resting && rest(true);

  return { root, show };
}

/** @type {(ends: [number, number], share: number) => number} */
const along = ([low, high], share) => Number((low + share * (high - low)).toPrecision(4));

function layers() {
  const unread = { "aria-hidden": "true" };
  const [svg, ink] = ["svg", "polyline"].map((tag) => document.createElementNS(SVG, tag));
  svg.setAttribute("viewBox", `0 0 ${POINTS - 1} ${TOP}`);
  svg.setAttribute("preserveAspectRatio", "none");
  svg.setAttribute("aria-hidden", "true");
  svg.append(ink);
  const invitation = element("p", { className: "lab-pad-invitation", ...unread });
  // A real slider, so that screen readers pass it the arrow keys and read out where the pen is.
  const slider = element("input", { type: "range", min: "0", max: `${TOP}`, step: "1" });
  const pen = element("div", { className: "lab-pad-pen" });
  const said = element("strong");
  const keys = element("p", { className: "lab-pad-keys", ...unread }, said, " ", KEYS);
  const root = element("div", { className: "lab-pad" }, svg, invitation, slider, pen, keys);
  return { root, ink, invitation, slider, pen, said };
}
