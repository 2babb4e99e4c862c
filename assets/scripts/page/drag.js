// One drag of a slider, handle or pen: frames while it lasts, and one step of history at its end.

import { written } from "../numbers.js";
import { withChanges } from "./cells.js";
import { currentPath, currentTexts, only } from "./link.js";
import { ask } from "./live.js";
import { adjust, cleared } from "./moves.js";

/** @import {Changes, Frame} from "./types.js" */
/** @typedef {number | string} Value A number, or a drawing as the link writes it. */
/** @typedef {{name: string, usual: Value | null, clears: string[], place?: string}} Dragged */
/**
 * @typedef {object} Stage
 * @property {() => [number, number] | undefined} hold Returns the spot axis, which now holds still.
 * @property {(name: string, value: Value) => void} echo Shows the value in its control.
 * @property {(frame: Frame, name: string, value: Value) => void} paint
 * @property {(isWaiting: boolean) => void} wait Says that the view waits for the release.
 * @property {() => boolean} isLive
 */

const TOO_SLOW_MS = 500;

export class Dragging {
  /** @type {{control: Dragged, value: Value, held?: [number, number], isAsking: boolean} | undefined} */
  #drag;

  /** @param {Stage} stage */
  constructor(stage) {
    this.stage = stage;
  }

  get isActive() {
    return this.#drag !== undefined;
  }

  /**
   * @param {Dragged} control
   * @param {Value} value
   */
  move(control, value) {
    if (this.#drag?.control.name !== control.name) {
      this.drop();
      this.#drag = { control, value: Number.NaN, held: this.stage.hold(), isAsking: false };
    }
    if (this.#drag.value === value) return;
    this.#drag.value = value;
    this.stage.echo(control.name, value);
    if (this.stage.isLive()) this.#follow();
    else this.stage.wait(true);
  }

  /** @param {string} [kind] of change, if several in a row should be one step of Back */
  drop(kind) {
    const drag = this.#drag;
    if (!drag) return;
    this.#drag = undefined;
    this.stage.wait(false);
    setValue(drag.control, drag.value, kind);
  }

  /** Ends it with no change, as when the page has gone. */
  cancel() {
    this.#drag = undefined;
    this.stage.wait(false);
  }

  /** Latest wins: values passed while a frame is on its way are never asked for. */
  async #follow() {
    const drag = this.#drag;
    if (!drag || drag.isAsking) return;
    drag.isAsking = true;
    const { control, value, held } = drag;
    const isCurrent = () => this.#drag === drag;
    const slow = setTimeout(() => isCurrent() && this.stage.wait(true), TOO_SLOW_MS);
    const texts = only(withChanges(currentTexts(), changesTo(control, value)));
    const answer = await ask(currentPath(), texts, { held }).catch(() => undefined);
    clearTimeout(slow);
    if (!isCurrent()) return;
    this.stage.wait(answer === undefined);
    if (answer === undefined) return;
    drag.isAsking = false;
    // The next frame is computed while this one is painted.
    if (drag.value !== value) this.#follow();
    await Promise.resolve();
    this.stage.paint(JSON.parse(answer), control.name, value);
  }
}

/**
 * A game's choice is part of its turn, so that one Back is one turn.
 * @param {Dragged} control
 * @param {Value} value
 * @param {string} [kind]
 */
export function setValue(control, value, kind) {
  const changes = changesTo(control, value);
  const how = { kind, replace: control.place === "turn" };
  adjust(control.name in changes ? control : { clears: [] }, changes, how);
}

/**
 * The same value again changes nothing, and so clears nothing.
 * @param {Dragged} control
 * @param {Value} value
 * @returns {Changes}
 */
function changesTo(control, value) {
  const text = value === control.usual ? null : typeof value === "string" ? value : written(value);
  const isSame = text === (currentTexts()[control.name] ?? null);
  return isSame ? {} : { [control.name]: text, ...cleared(control) };
}
