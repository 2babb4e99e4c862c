import assert from "node:assert/strict";
import { test } from "node:test";
import { undoRemoval, undoReplacement } from "../../assets/scripts/lectures/undo.js";

const draft = (title, steps) => ({ title, steps: [...steps].map((title) => ({ title })) });

test("a removed step comes back to its place, among the edits made since", () => {
  const undo = undoRemoval({ title: "b" }, 1);
  assert.deepEqual(undo(draft("New", "Acd")), draft("New", "Abcd"));
  assert.deepEqual(undo(draft("New", "")), draft("New", "b"));
});

test("a replaced draft comes back, with whatever was written since", () => {
  const uploaded = draft("File", "xy");
  const undo = undoReplacement(draft("Old", "ab"), uploaded);
  assert.deepEqual(undo(uploaded), draft("Old", "ab"));
  uploaded.steps[1].title = "Y";
  uploaded.steps.push({ title: "z" });
  uploaded.title = "New";
  assert.deepEqual(undo(uploaded), draft("New", "abYz"));
});
