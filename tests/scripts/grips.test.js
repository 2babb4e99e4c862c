import assert from "node:assert/strict";
import { test } from "node:test";
import { knobPlaces, ledBy, usable, valueAt } from "../../assets/scripts/charts/grips.js";
import { scaleOf } from "../../assets/scripts/charts/scale.js";

const grip = (name, level, own = {}) => ({
  ...{ name, level, axis: "x", colour: "ink", at: null, scale: 1, offset: 0 },
  ...own,
});
const linear = (start, end, from, to) => scaleOf({ type: "linear", range: [start, end] }, from, to);
const stage = {
  box: { left: 0, top: 0, width: 800, height: 200 },
  x: linear(60, 140, 0, 800),
  y: linear(0, 10, 200, 0),
};
const wide = { low: 0, high: 1000 };

test("a grip shows only where its input stands", () => {
  const grips = [
    grip("barrier", 120),
    grip("strike", 95),
    grip("vol", 0.2, { scale: 0.01 }),
    grip("constructor", 1),
  ];
  const movable = { barrier: { value: 120 }, strike: { value: 100 }, vol: { value: 20 } };
  const names = usable(grips, movable).map(({ name }) => name);
  assert.deepEqual(names, ["barrier", "vol"]);
});

test("a dragged value is round, and within two pixels of the pointer", () => {
  const log = scaleOf({ type: "log", range: [-2, 3] }, 0, 800);
  for (const scale of [stage.x, linear(1.05, 1.31, 800, 0), log]) {
    for (let pixel = 0.3; pixel < 800; pixel += 7) {
      const value = valueAt(pixel, scale, grip("spot", 1), wide);
      assert.ok(Math.abs(scale.toPixel(value) - pixel) <= 2, `${value} at ${pixel}`);
      assert.equal(value, Number(value.toPrecision(5)));
    }
  }
});

test("a dragged value is in the input's units and limits, and whole if it must be", () => {
  const shifted = grip("gap", 0, { scale: -2, offset: 100 });
  assert.equal(valueAt(300, stage.x, shifted, wide), 5);
  assert.equal(valueAt(0, stage.x, grip("spot", 0), { low: 70, high: 90 }), 70);
  assert.equal(valueAt(404, stage.x, grip("steps", 0), { ...wide, whole: true }), 100);
});

test("knobs on one level are a touch target apart, and a point keeps its own", () => {
  const grips = [grip("barrier", 100), grip("strike", 100), grip("spot", 100, { at: 5 })];
  const places = knobPlaces(grips, stage, [], []);
  const [low, middle, high] = [...places.values()].sort((a, b) => a - b);
  assert.equal(places.get("spot x"), 100);
  assert.ok(middle - low >= 44 && high - middle >= 44);
});

test("the hand takes its own line and label along, and leaves another on the same level", () => {
  const palette = { barrier: "#ff0000", muted: "#000000" };
  const [red, grey] = ["rgba(255,0,0,1)", "rgba(0,0,0,1)"];
  const layout = {
    xaxis: {},
    shapes: [red, grey].map((color) => ({ x0: 100, x1: 100, yref: "paper", line: { color } })),
    annotations: [{ text: "Barrier 100", x: 100, yref: "paper", font: { color: red } }],
    meta: [{ axis: "x", level: 100, up: true }],
  };
  const grips = [grip("barrier", 100, { colour: "barrier" })];
  const led = ledBy({ layout, grips }, { key: "barrier x", level: 112.5 }, palette);
  assert.deepEqual([led.shapes[0].x0, led.shapes[1].x0, led.meta[0].level], [112.5, 100, 112.5]);
  assert.equal(led.annotations[0].text, "Barrier 112.5");
});
