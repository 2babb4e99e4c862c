// The lecturer's say over who is in the room, on the projector and on the remote.
import { box, button, line, relabel } from "./elements.js";

/** @import {LecturerState} from "./types.js" */

const FREED = "A phone whose seat was freed takes one again when it answers.";

/** @param {(name: string) => unknown} ask */
export function seatControls(ask) {
  const lock = button("", () => {});
  const free = button("", () => {
    note.textContent = FREED;
    ask("free");
  });
  const [locked, note] = [line("lab-warning"), line("lab-soft")];
  /** @param {LecturerState} room */
  function show({ isLocked, isEnded, unused }) {
    root.hidden = isEnded;
    locked.textContent = isLocked ? "The room is locked, so no new phone can join." : "";
    relabel(lock, isLocked ? "Unlock the room" : "Lock the room");
    lock.onclick = () => ask(isLocked ? "unlock" : "lock");
    relabel(free, `Free the seats with no answer (${unused})`);
    free.disabled = !unused;
    if (unused) note.textContent = "";
  }
  const root = box("lab-seats", locked, box("lab-actions", lock, free), note);
  return { root, show };
}
