// The chart that a sketch is drawn on and shown on. It fills whatever height it is given.
import { element } from "../dom.js";
import { decode, POINTS, TOP } from "../sketch/heights.js";
import { box, percent } from "./elements.js";

/** @import {Pad, Tick} from "./types.js" */

const SVG = "http://www.w3.org/2000/svg";

/** @type {(className: string, side: "left" | "bottom", tick: Tick) => HTMLElement} */
export function tickAt(className, side, { at, label }) {
  const tick = box(className, element("span", {}, label));
  tick.style[side] = percent(at);
  return tick;
}

/**
 * @param {Pad} pad
 * @param {{sketches?: string[], truth?: number[], whose?: string}} [lines]
 */
export function axes({ x, y, given, barrier }, { sketches = [], truth, whose = "" } = {}) {
  const svg = document.createElementNS(SVG, "svg");
  svg.setAttribute("viewBox", `0 0 ${POINTS - 1} ${TOP}`);
  svg.setAttribute("preserveAspectRatio", "none");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `${y.title} against ${x.title}`);
  /** @type {(className: string, heights: (number | null)[], scale: number) => void} */
  const draw = (className, heights, scale) => {
    const points = heights.flatMap((each, i) =>
      each === null ? [] : `${i},${TOP - scale * each}`,
    );
    const curve = svg.appendChild(document.createElementNS(SVG, "polyline"));
    curve.setAttribute("class", className);
    curve.setAttribute("points", points.join(" "));
  };
  for (const heights of Object.values(given)) draw("lab-given", heights, TOP);
  for (const sketch of sketches) draw("lab-sketched", decode(sketch), 1);
  if (truth) for (const layer of ["lab-halo", "lab-true"]) draw(layer, truth, TOP);
  // The more there are, the fainter each is, so that agreement shows as depth of colour.
  svg.style.setProperty(
    "--faint",
    String(Math.max(0.06, Math.min(1, 1.6 / sketches.length ** 0.55))),
  );

  const field = box(
    "lab-axes-field",
    ...x.ticks.map((tick) => tickAt("lab-tick-x", "left", tick)),
    ...y.ticks.map((tick) =>
      tickAt(`lab-tick-y${tick.label === "0" ? " lab-zero" : ""}`, "bottom", tick),
    ),
    ...(barrier
      ? [tickAt(`lab-tick-barrier${barrier.at > 0.5 ? " lab-far" : ""}`, "left", barrier)]
      : []),
    svg,
  );
  const legend = [
    ...Object.keys(given).map((name) => box("lab-key lab-given", name)),
    ...(whose && sketches.length ? [box("lab-key lab-sketched", whose)] : []),
    ...(truth ? [box("lab-key lab-true", "True curve")] : []),
  ];
  const head = box("lab-axes-head", element("strong", {}, y.title), ...legend);
  return { field, root: box("lab-axes", head, field, box("lab-axes-foot", x.title)) };
}
