import assert from "node:assert/strict";
import { test } from "node:test";
import {
  decode,
  encode,
  heightAt,
  POINTS,
  placed,
  stroked,
  TOP,
} from "../../assets/scripts/sketch/heights.js";

const blank = decode("");

test("a quick stroke fills every point it passes, in either direction", () => {
  const line = stroked(blank, [0, 0], [1, 0.96]);
  assert.deepEqual(
    line,
    blank.map((_, i) => 4 * i),
  );
  assert.deepEqual(stroked(blank, [1, 0.96], [0, 0]), line);
});

test("a second stroke replaces only what it covers", () => {
  const line = stroked(stroked(blank, [0, 0.5], [1, 0.5]), [0.25, 1], [0.5, 1]);
  assert.deepEqual([line[11], line[12], line[24], line[25]], [100, TOP, TOP, 100]);
});

test("a pen that leaves the pad stays within it, and leaves the end where it crossed", () => {
  assert.deepEqual(stroked(blank, [0.5, 7], [0.5, 7])[24], TOP);
  const line = stroked(blank, [0.5, 0], [1.5, 1]);
  assert.equal(line[POINTS - 1], 100);
  assert.deepEqual(stroked(line, [1.5, 1], [1.6, 0]), line);
});

test("the text keeps gaps and zeros, and is empty for no drawing", () => {
  const line = stroked(blank, [0.5, 0], [0.6, 0]);
  assert.deepEqual(decode(encode(line)), line);
  assert.equal(encode(blank), "");
});

test("the keyboard joins its stops with straight lines", () => {
  const line = placed(placed(blank, 0, 100), 4, 140);
  assert.deepEqual(line.slice(0, 6), [100, 110, 120, 130, 140, null]);
  assert.equal(heightAt(line, 40), 140);
  assert.equal(heightAt(placed(line, 12, 60), 8), 100);
  assert.equal(placed(line, 4, 999)[4], TOP);
});
