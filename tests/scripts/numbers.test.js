import assert from "node:assert/strict";
import { test } from "node:test";
import { parseNumber, written } from "../../assets/scripts/page/numbers.js";

test("a decimal comma is read in any language", () => {
  for (const language of ["en", "de"]) {
    for (const [typed, value] of [
      ["22,5", 22.5],
      ["1,0825", 1.0825],
      ["0,125", 0.125],
      [" −0,5 %", -0.5],
      ["9,092.19", 9092.19],
      ["9.092,19", 9092.19],
      ["9 092,19", 9092.19],
      ["1,000,000", 1e6],
      ["1e-3", 0.001],
      [",5", 0.5],
    ]) {
      assert.equal(parseNumber(typed, language), value, typed);
    }
  }
});

test("three digits after a comma follow the reader's language", () => {
  assert.equal(parseNumber("10,000", "en"), 10000);
  assert.equal(parseNumber("1,085", "de"), 1.085);
});

test("anything else is no number", () => {
  for (const typed of ["", "abc", "1,2,3", "1.2.3", "0x10", "Infinity", "1,5.2"])
    assert.ok(Number.isNaN(parseNumber(typed, "en")), typed);
});

test("binary noise is not written", () => {
  assert.equal(written(0.1 + 0.2), "0.3");
});
