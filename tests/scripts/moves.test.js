import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { beforeEach, test } from "node:test";
import { BASE, currentPath, currentTexts, startLinks } from "../../assets/scripts/page/link.js";
import * as moves from "../../assets/scripts/page/moves.js";

const { accept, adjust, backToMine, hasWayBack, open, set, visit } = moves;
const MINE = { spot: "50", barrier: "40", view: "growth" };
let steps, stored;

/** As much of a browser as a move needs. */
function enter(state, address) {
  steps.push([structuredClone(state), new URL(address)]);
  [history.state, globalThis.location] = steps.at(-1);
}
function replace(state, address) {
  steps.pop();
  enter(state, address);
}
function back() {
  steps.pop();
  enter(...steps.pop());
}
Object.assign(globalThis, {
  window: globalThis,
  parent: globalThis,
  addEventListener() {},
  dispatchEvent() {},
  PopStateEvent: Event,
  history: {
    pushState: (state, _, address) => enter(state, address),
    replaceState: (state, _, address) => replace(state, address),
  },
});
Object.defineProperty(globalThis, "sessionStorage", {
  value: { getItem: () => stored, setItem: (_, text) => (stored = text) },
});
startLinks({
  routes: ["a", "b", "quiz"].map((path) => ({ path, role: path === "quiz" ? null : "core" })),
  contractNames: ["spot", "barrier", "expiry"],
  settingNames: ["tour", "step"],
});

beforeEach(() => {
  [steps, stored] = [[], null];
  enter(null, new URL(`a?${new URLSearchParams(MINE)}`, BASE));
});

test("nothing done in a prediction reaches the reader's inputs", () => {
  open({ try: "3" });
  set({ barrier: "117.7" });
  accept({ expiry: "2" });
  open({ try: "4" });
  backToMine();
  assert.deepEqual([currentTexts(), hasWayBack()], [MINE, false]);
  back();
  visit("b");
  assert.deepEqual(currentTexts(), { spot: "50", barrier: "40" });
});

test("a case ends with its page, but once changed it follows, and so does the way back", () => {
  open({});
  assert.ok(hasWayBack());
  visit("b");
  assert.equal(currentTexts().spot, "50");
  back();
  set({ barrier: "130" });
  visit("b");
  assert.deepEqual([currentTexts(), hasWayBack()], [{ barrier: "130" }, true]);
  backToMine();
  visit("a");
  assert.deepEqual(currentTexts(), MINE);
});

test("examples in a row, and a tour's steps, are one press from the reader's own", () => {
  for (const spot of ["1", "2"]) accept({ spot });
  for (const path of ["b", "a"]) open({ tour: "t", spot: "3" }, path, { lasts: true });
  set({ tour: null });
  backToMine();
  assert.deepEqual(currentTexts(), MINE);
});

test("whatever the reader does, the way back ends at their contract", () => {
  let seed = 1;
  const pick = (items) => {
    seed = (seed * 48271) % 2147483647;
    return items[seed % items.length];
  };
  const anywhere = () => pick(["a", "b", "quiz"]);
  const acts = [
    () => open({ try: "1" }, pick(["a", "b"])),
    () => open({}, anywhere(), { lasts: pick([true, false]) }),
    () => currentPath() === "quiz" || accept({ expiry: "2" }),
    () => history.state?.aside && set({ [pick(["barrier", "seed"])]: "7" }),
    () => visit(anywhere()),
    () => steps.length > 1 && back(),
    backToMine,
  ];
  const start = steps[0];
  for (let walk = 0; walk < 300; walk++) {
    [steps, stored] = [[], null];
    enter(...start);
    for (let step = 0; step < 9; step++) pick(acts)();
    while (hasWayBack()) backToMine();
    const { spot, barrier, expiry } = currentTexts();
    assert.deepEqual([spot, barrier, expiry], ["50", "40", undefined], `walk ${walk}`);
  }
});

test("version 1 of what a tab remembers opens whole", () => {
  // Never edit it: add a sample for each new version.
  stored = readFileSync(new URL("samples/tab-version-1.txt", import.meta.url), "utf8");
  visit("b");
  assert.deepEqual(currentTexts(), { ...MINE, view: "play", held: "51_48" });
});

test("work that a control clears is put aside", () => {
  const round = { clears: ["held"] };
  adjust(round, { round: "2" });
  assert.equal(hasWayBack(), false);
  set({ held: "51_55" });
  adjust(round, { round: "3" });
  adjust(round, { round: "2" });
  assert.equal(currentTexts().held, undefined);
  backToMine();
  assert.deepEqual(currentTexts(), { ...MINE, round: "2", held: "51_55" });
});
