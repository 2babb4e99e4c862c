import assert from "node:assert/strict";
import { test } from "node:test";
import { jsonStore } from "../../assets/scripts/store.js";

const FORMAT = { isNewer: ({ version }) => version > 1, isSound: ({ version }) => version === 1 };
const MINE = { version: 1, words: "mine" };

function holding(text) {
  const items = new Map([["key", text]]);
  const area = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => (area.isFull ? assert.fail("full") : items.set(key, value)),
    removeItem: (key) => items.delete(key),
  };
  return { store: jsonStore("key", FORMAT, () => area), items, area };
}

test("what full storage refuses lasts for the visit, and is saved once there is room", () => {
  const { store, items, area } = holding('{"version":1}');
  area.isFull = true;
  assert.equal(store.write(MINE), "refused");
  assert.deepEqual(store.read(), { value: MINE, fault: "refused" });
  area.isFull = false;
  assert.equal(store.write(MINE), "");
  assert.equal(items.get("key"), JSON.stringify(MINE));
});

test("what a newer app wrote is left alone", () => {
  const { store, items } = holding('{"version":2}');
  assert.equal(store.write(MINE), "newer");
  assert.deepEqual([store.read().value, items.get("key")], [MINE, '{"version":2}']);
});

test("damaged text is copied before it is replaced", () => {
  for (const text of ["{", "null", "[]"]) {
    const { store, items } = holding(text);
    assert.deepEqual(store.read(), { value: null, fault: "damaged" });
    store.write(MINE);
    assert.deepEqual([store.read().value, items.get("key-damaged")], [MINE, text]);
  }
});
