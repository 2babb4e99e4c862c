import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { resolveColour } from "../../assets/scripts/charts/colours.js";
import { atFrame, figureOf, successors, unpack } from "../../assets/scripts/charts/figure.js";
import { carried } from "../../assets/scripts/charts/scrubber.js";

const look = JSON.parse(readFileSync(new URL("../../assets/chart_look.json", import.meta.url)));
const palette = look.palettes.light;

test("colour names resolve as they do in Python", () => {
  const names = ["@option/0.5/0.5", "@ramp:0.25", "@nobody"]; // as in test_notebook.py
  const colours = names.map((name) => resolveColour(name, palette));
  assert.deepEqual(colours, ["rgba(0,114,178,0.25)", "rgba(78,159,205,1)", "@nobody"]);
  assert.deepEqual(Object.keys(look.palettes.dark), Object.keys(palette));
});

test("a packed array comes back in its shape", () => {
  const bytes = Buffer.from(Float32Array.of(1, 2, 3, 4, 5, 6).buffer).toString("base64");
  const rows = unpack({ bytes, size: 4, shape: [2, 3] });
  assert.deepEqual(rows, [Float32Array.of(1, 2, 3), Float32Array.of(4, 5, 6)]);
});

test("a revealed path is drawn up to the frame", () => {
  const trace = { x: { frames: [[0], [1]] }, y: { whole: [5, 6, 7], from: [0, 1, 2] } };
  assert.deepEqual(atFrame(trace, 1), { x: [1], y: [5, 6, Number.NaN] });
});

test("a veil leaves the given traces and the handled lines, and no handle on the curve", () => {
  const rule = (x0, color) => ({ x0, x1: x0, yref: "paper", line: { color } });
  const panel = {
    data: [{ name: "Answer" }, { name: "Vanilla" }],
    given: [1],
    grips: [{ name: "spot", axis: "x", level: 100, colour: "ink", at: 1.2 }],
    layout: {
      meta: [{ axis: "x", level: 120, up: true }],
      shapes: [rule(120, "@barrier"), rule(96, "@muted")],
      annotations: [{ text: "Peak", x: 96, y: 1.3 }],
    },
  };
  const { traces, layout, grips } = figureOf(panel, { look, palette, veiled: true });
  const shown = (items) => items.filter(({ opacity }) => opacity !== 0);
  assert.deepEqual(shown(traces), [traces[1]]);
  assert.deepEqual(
    shown(layout.shapes).map(({ x0 }) => x0),
    [120, 100],
  );
  assert.deepEqual([shown(layout.annotations), grips[0].at], [[], null]);
});

test("a veil takes the figures off axes that only the answer has set, and off the colour bar", () => {
  const veiledWith = (type) =>
    figureOf(
      { data: [{ type }], given: [], grips: [], layout: {} },
      { look, palette, veiled: true },
    );
  const [bars, map] = ["bar", "heatmap"].map(veiledWith);
  for (const axis of ["xaxis", "yaxis"]) {
    assert.equal(bars.layout[axis].tickfont.color, "rgba(0,0,0,0)");
    assert.notEqual(map.layout[axis].tickfont?.color, "rgba(0,0,0,0)");
  }
  assert.equal(map.traces[0].showscale, false);
});

test("a trace is known by its name when others come and go", () => {
  const named = (...names) => names.map((name) => ({ name }));
  const heirs = successors(named("Dead", "Alive", "Spot 100"), named("Alive", "Spot 99.5"));
  assert.deepEqual(heirs, [-1, 0, 1]);
});

test("the scrubber keeps its place unless the frames mean something else", () => {
  const spec = { title: "Time", labels: ["a", "b", "c"], start: -1 };
  assert.equal(carried(1, spec, { ...spec, labels: ["d", "e", "f"] }), 1);
  assert.equal(carried(1, spec, { ...spec, labels: ["a", "b", "c", "d"] }), 3);
});
