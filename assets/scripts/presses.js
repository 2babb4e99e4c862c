// Two presses in quick succession do one thing. The second is stopped before any listener hears
// it, Streamlit's too, and is known by its place or key, since the first may have redrawn the page.

const GAP_MS = 400;
const NEAR_PX = 32;
const BUTTONS = "button, a[href], [role=button]";
/** Steppers, and whatever else is meant to be pressed quickly. */
const REPEATS = "[data-repeats], [data-testid^=stNumberInputStep]";

const NEVER = Number.NEGATIVE_INFINITY;
let lastClick = { time: NEVER, x: 0, y: 0 };
let lastKey = { time: NEVER, key: "", wasOnButton: false };
/** From the moment that a second press goes down until its click. */
let isStopping = false;
/** @type {WeakSet<Event>} */
const doubleKeys = new WeakSet();

/**
 * Guards every button and link, and Enter in a box. Call it before adding other listeners.
 * @param {EventTarget} [root]
 */
export function guardPresses(root = window) {
  /** @type {(type: string, listener: (event: never) => void) => void} */
  const listen = (type, listener) =>
    root.addEventListener(type, /** @type {EventListener} */ (listener), { capture: true });
  listen("pointerdown", onPointerDown);
  for (const type of ["mousedown", "pointerup", "mouseup"]) listen(type, stopIfSecond);
  listen("click", onClick);
  listen("keydown", onKeyDown);
}

/**
 * For a shortcut of our own, such as Page Down: whether this key is held, or was just pressed.
 * @param {KeyboardEvent} event
 */
export const isDoubleKey = (event) => event.repeat || doubleKeys.has(event);

/** @param {PointerEvent} event */
function onPointerDown(event) {
  const isNear = Math.hypot(event.clientX - lastClick.x, event.clientY - lastClick.y) < NEAR_PX;
  isStopping = isNear && isSoonAfter(lastClick, event);
  lastKey.time = NEVER;
  stopIfSecond(event);
}

/** @param {MouseEvent} event */
function onClick(event) {
  const isOnButton = isIn(event, BUTTONS) && !isIn(event, REPEATS);
  // A key or a screen reader clicks with no pointer.
  const isSecond = event.detail ? isStopping : isOnButton && isSoonAfter(lastClick, event);
  isStopping = false;
  if (isSecond) stop(event);
  else if (isOnButton) lastClick = { time: event.timeStamp, x: event.clientX, y: event.clientY };
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const { key } = event;
  if (key === lastKey.key && (event.repeat || isSoonAfter(lastKey, event))) {
    doubleKeys.add(event);
    if (lastKey.wasOnButton) stop(event);
    return;
  }
  const pressed = { Enter: `${BUTTONS}, input`, " ": BUTTONS }[key];
  lastKey = { time: event.timeStamp, key, wasOnButton: Boolean(pressed && isIn(event, pressed)) };
  if (isIn(event, REPEATS)) lastKey.key = "";
  lastClick.time = NEVER;
}

/** @type {(last: {time: number}, event: Event) => boolean} */
const isSoonAfter = (last, event) => event.timeStamp - last.time < GAP_MS;

/** @type {(event: Event, selector: string) => boolean} */
const isIn = ({ target }, selector) => Boolean(/** @type {Element} */ (target).closest?.(selector));

/** @param {Event} event */
function stopIfSecond(event) {
  if (isStopping) stop(event);
}

/** @param {Event} event */
function stop(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
}
