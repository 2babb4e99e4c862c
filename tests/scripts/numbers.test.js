import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { readings, unambiguous, written } from "../../assets/scripts/numbers.js";

const CASES = JSON.parse(readFileSync(new URL("../typed_numbers.json", import.meta.url), "utf8"));

test("typed numbers are read as Python reads them", () => {
  for (const [typed, values] of Object.entries(CASES.readings)) {
    assert.deepEqual(readings(typed), values, typed);
  }
  for (const [text, value] of Object.entries(CASES.unambiguous)) {
    assert.equal(unambiguous(value), text);
  }
});

test("binary noise is not written", () => {
  assert.equal(written(0.1 + 0.2), "0.3");
});
