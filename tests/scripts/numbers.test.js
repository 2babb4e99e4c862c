import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readings, readingsInYears, unambiguous, written } from "../../assets/scripts/numbers.js";

const CASES = JSON.parse(readFileSync(new URL("../typed_numbers.json", import.meta.url), "utf8"));

test("typed numbers are read as Python reads them", () => {
  for (const [typed, values] of Object.entries(CASES.readings)) {
    assert.deepEqual(readings(typed), values, typed);
  }
  for (const [text, value] of Object.entries(CASES.unambiguous)) {
    assert.equal(unambiguous(value), text);
  }
});

test("a time may have its own unit", () => {
  const years = { "6m": [0.5], "18 Months": [1.5], "73d": [0.2], "1,5y": [1.5], 2: [2], m: [] };
  for (const [typed, values] of Object.entries(years)) {
    assert.deepEqual(readingsInYears(typed), values, typed);
  }
});

test("binary noise is not written", () => {
  assert.equal(written(0.1 + 0.2), "0.3");
});
