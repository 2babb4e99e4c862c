import assert from "node:assert/strict";
import { test } from "node:test";
import { barsOf } from "../../assets/scripts/charts/paint/bars.js";
import { isOffScale, runsOf, stacked } from "../../assets/scripts/charts/paint/curves.js";
import { crossings, indexIn } from "../../assets/scripts/charts/paint/maps.js";
import { scaleOf } from "../../assets/scripts/charts/scale.js";

const same = scaleOf({ type: "linear", range: [0, 100] }, 0, 100);
const named = scaleOf({ type: "category", range: [-0.5, 2.5] }, 0, 300, ["a", "b", "c"]);

test("log, date and category axes place their values", () => {
  const log = scaleOf({ type: "log", range: [0, 2] }, 200, 0);
  const days = [Date.UTC(2020, 0, 1), Date.UTC(2020, 0, 11)];
  const date = scaleOf({ type: "date", range: days }, 0, 100);
  assert.deepEqual([log.toPixel(10), log.toValue(0), log.ends], [100, 100, [1, 100]]);
  assert.ok(Math.abs(date.toPixel("2020-01-04") - 30) < 1e-9);
  assert.equal(named.toPixel("b"), 150);
});

test("a gap ends a stretch of line", () => {
  const trace = { x: [0, 1, 2, 3], y: [5, 6, Number.NaN, 8] };
  const lengths = runsOf({ x: same, y: same }, trace).map((run) => run.length);
  assert.deepEqual(lengths, [2, 1]);
});

test("a stack adds up", () => {
  const [, top] = stacked([1, 2].map((y) => ({ stackgroup: "sum", y: [y, 10 * y] })));
  assert.deepEqual([top.y, top.fill], [[3, 30], "tonexty"]);
});

test("bars are as wide as a category, however few of them a trace has", () => {
  const traces = [
    { x: ["a", "c"], y: [1, 2] },
    { x: ["a"], y: [4] },
  ];
  const last = (barmode) => barsOf({ x: named, y: same }, traces, { barmode }).at(-1);
  assert.deepEqual(
    barsOf({ x: named, y: same }, traces, { barmode: "overlay" })[0].sides,
    [-0.4, 0.4],
  );
  assert.deepEqual(last("group").sides, [0, 0.4]);
  assert.deepEqual(last("stack").ends, [1, 5]);
});

test("the zero contour of a plane lies on its line", () => {
  const [x, y] = [
    [0, 1, 4],
    [0, 2, 3],
  ];
  const points = crossings({ x, y, z: y.map((b) => x.map((a) => a + b - 2.5)) });
  assert.ok(points.length >= 4 && points.length % 2 === 0);
  for (const [a, b] of points) assert.ok(Math.abs(a + b - 2.5) < 1e-12);
});

test("a value finds its place in an uneven grid", () => {
  assert.deepEqual(
    [2.5, 5].map((value) => indexIn([0, 1, 4], value)),
    [1.5, Number.NaN],
  );
});

test("curves are off the scale only when next to none of them shows", () => {
  const stage = { box: { left: 0, top: 0, width: 100, height: 100 }, x: same, y: same };
  const isOff = (y) => isOffScale(stage, [{ type: "scatter", x: [10, 20], y }]);
  assert.deepEqual([isOff([120, 130]), isOff([90, 130])], [true, false]);
});
