import assert from "node:assert/strict";
import { test } from "node:test";
import { guardPresses, isDoubleKey } from "../../assets/scripts/presses.js";

const listeners = {};
guardPresses({
  addEventListener: (type, listener) => Object.assign(listeners, { [type]: listener }),
});
let now = 0;

/** `on` names the selectors that the target matches. */
function send(type, on, more) {
  const target = { closest: (selector) => selector.split(", ").some((each) => on.includes(each)) };
  const event = { target, timeStamp: now, clientX: 0, clientY: 0, isHeard: true, ...more };
  event.preventDefault = () => {};
  event.stopImmediatePropagation = () => Object.assign(event, { isHeard: false });
  listeners[type](event);
  return event;
}

function click(after, on, clientX = 100) {
  now += after;
  send("pointerdown", on, { clientX });
  return send("click", on, { clientX, detail: 1 }).isHeard;
}

function press(after, key, on, repeat = false) {
  now += after;
  return send("keydown", on, { key, repeat });
}

test("a second click is stopped, whatever is now under the pointer", () => {
  const heard = [click(1000, ["button"]), click(200, ["input"]), click(250, ["button"])];
  assert.deepEqual(heard, [true, false, true]);
});

test("another place, a stepper and plain text may be clicked at once", () => {
  assert.ok(click(1000, ["button"]) && click(50, ["button"], 300));
  for (const on of [["button", "[data-repeats]"], []]) assert.ok(click(1000, on) && click(50, on));
});

test("a second or held Enter is stopped, but not in a text area or after another key", () => {
  assert.ok(press(1000, "Enter", ["input"]).isHeard);
  assert.ok(!press(200, "Enter", ["button"]).isHeard);
  assert.ok(!press(900, "Enter", ["button"], true).isHeard);
  assert.ok(press(10, "7", ["input"]).isHeard && press(10, "Enter", ["input"]).isHeard);
  assert.ok(press(1000, "Enter", []).isHeard && press(50, "Enter", []).isHeard);
});

test("a shortcut can ask whether its key is doubled", () => {
  const doubled = [1000, 200, 250].map((after) => isDoubleKey(press(after, "PageDown", [])));
  assert.deepEqual(doubled, [false, true, false]);
});
