// What a browser keeps for rooms: its own random name, and the keys of the rooms it runs.
import { jsonStore } from "../store.js";

const [NAME, VERSION] = ["barrier-lab-rooms", 1];

/** @typedef {{room: string, secret: string, title: string, started: number}} Held */
/** @typedef {{format: string, version: number, device: string, rooms: Held[]}} Kept */

const store = jsonStore(NAME, {
  isNewer: (/** @type {Kept} */ { version }) => version > VERSION,
  isSound: ({ device, rooms }) => typeof device === "string" && Array.isArray(rooms),
});

/** `crypto.randomUUID` would need https. */
export function newSecret() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @returns {Kept} */
function read() {
  const { value } = store.read();
  if (value) return value;
  const fresh = { format: NAME, version: VERSION, device: newSecret(), rooms: [] };
  store.write(fresh);
  return fresh;
}

export const deviceSecret = () => read().device;

/** Newest first. A key never expires, since the clock may be wrong. */
export const heldRooms = () => read().rooms;

/** @param {string} code */
export const heldRoom = (code) => heldRooms().find(({ room }) => room === code);

/** @param {Held} held */
export function hold(held) {
  const others = heldRooms().filter(({ room }) => room !== held.room);
  store.write({ ...read(), rooms: [held, ...others] });
}

/** @param {string} code */
export function forget(code) {
  store.write({ ...read(), rooms: heldRooms().filter(({ room }) => room !== code) });
}
