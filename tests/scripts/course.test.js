import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { nextPage, nextView } from "../../assets/scripts/page/course.js";
import { TermFinder } from "../../assets/scripts/page/term_finder.js";
import { Visits } from "../../assets/scripts/page/visits.js";

// Readers' browsers hold this. Never edit it: add a sample for each new format.
const FORMAT_1 = readFileSync(
  new URL("samples/course-format-1.txt", import.meta.url),
  "utf8",
).trim();

function stored(text) {
  const storage = {
    text,
    getItem: () => storage.text,
    setItem: (_, value) => Object.assign(storage, { text: value }),
    removeItem: () => Object.assign(storage, { text: null }),
  };
  return [new Visits(() => storage), storage];
}

/** A star marks an advanced view. */
const viewsOf = (...names) =>
  names.map((name) => ({ name: name.replace("*", ""), isAdvanced: name.endsWith("*") }));

test("format 1 opens whole, is written back the same, and grows", () => {
  const [visits, storage] = stored(FORMAT_1);
  const [copy, copied] = stored(null);
  for (const [path, { seen, of }] of visits.lessons) {
    const views = viewsOf(...seen, ...Array(of - seen.length).fill("unseen"));
    for (const view of seen) copy.record(path, view, views);
  }
  assert.equal(copied.text, FORMAT_1);
  assert.deepEqual(
    ["explorer", "surfaces", "tree"].map((path) => visits.isDone(path)),
    [false, true, false],
  );
  visits.record("explorer", "payoff", viewsOf("curve", "payoff", "parity", "touch*"));
  visits.record("surfaces", "3d", viewsOf("3d", "map", "new"));
  const [later] = stored(storage.text);
  assert.deepEqual([later.isDone("explorer"), later.isDone("surfaces")], [true, true]);
  visits.clear();
  assert.equal(storage.text, null);
});

test("a later format is left alone, and damaged or refused storage does no harm", () => {
  const [visits, storage] = stored('{"format":2}');
  visits.record("tree", "a", viewsOf("a"));
  assert.deepEqual([visits.isDone("tree"), storage.text], [true, '{"format":2}']);
  for (const text of ["{", "null", '{"format":1}', '{"format":1,"lessons":{"tree":{"seen":3}}}']) {
    assert.equal(stored(text)[0].lessons.size, 0, text);
  }
  const refused = new Visits(() => assert.fail("refused"));
  refused.record("tree", "a", viewsOf("a"));
  assert.ok(refused.isDone("tree"));
});

test("an advanced view is remembered, but does not stand in for a main one", () => {
  const [[visits], views] = [stored(null), viewsOf("a", "b", "c*")];
  for (const view of ["c", "a"]) visits.record("tree", view, views);
  assert.deepEqual([visits.isDone("tree"), visits.isLeft("tree", "b")], [false, true]);
  visits.record("tree", "b", views);
  assert.deepEqual(visits.lessons.get("tree"), { seen: ["a", "b", "c"], of: 3 });
});

test("reading on goes through a lesson's main views, and back to any that was passed over", () => {
  const tabs = ["a", "b*", "c", "d*"].map((name) => ({
    value: name[0],
    label: name[0],
    isAdvanced: name.endsWith("*"),
  }));
  const next = (left) =>
    tabs.map(({ value }) => nextView("tree", tabs, value, (view) => left.includes(view))?.title);
  assert.deepEqual(next("bd"), ["c", "c", undefined, undefined]);
  assert.deepEqual(next("a"), ["c", "c", "a", "a"]);
  assert.match(nextView("tree", tabs, "a", () => true).lead, /part 2 of 2/);
});

test("reading on goes through the core, then the electives, then back to what is left", () => {
  const roles = { "": "home", a: "core", b: "core", x: "elective", y: "background", quiz: null };
  const routes = Object.entries(roles).map(([path, role]) => ({
    path,
    role,
    menu: role ? "" : "Practise",
  }));
  const next = (from) => nextPage(routes, from, (path) => path === "a");
  assert.deepEqual(
    Object.keys(roles).map((from) => next(from).path),
    ["b", "b", "x", "b", "b", "b"],
  );
  assert.equal(next("a").lead, "Read next, lesson 2 of 2");
  assert.match(next("b").lead, /ends the core/);
  assert.equal(nextPage(routes, "x", () => true).path, "quiz");
});

test("terms are found whole, longest first, and not as verbs", () => {
  const terms = ["vol", "local vol", "knock-out", "P&L", "put", "barrier", "touch"];
  const finder = new TermFinder(
    terms.map((name) => ({ written: [name], isVerbToo: name === "put" })),
  );
  const found = (text) => finder.uses(text).map(({ start, end }) => text.slice(start, end));
  assert.deepEqual(found("Local-vol knock outs, volga, vol P&L."), [
    "Local-vol",
    "knock outs",
    "vol",
    "P&L",
  ]);
  assert.deepEqual(found("Barrier Lab puts a put by one-touch barriers"), ["put", "barriers"]);
  assert.deepEqual(found("down-and-in puts; it touches"), ["puts", "touches"]);
});
