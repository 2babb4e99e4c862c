// What a browser keeps for rooms: its own random name, and the keys of the rooms it runs.

const [NAME, VERSION] = ["barrier-lab-rooms", 1];
const DAY_MS = 24 * 60 * 60 * 1000;

/** @typedef {{room: string, secret: string, title: string, started: number, days: number}} Held */
/** @typedef {{format: string, version: number, device: string, rooms: Held[]}} Kept */

/** Stands in for storage that is refused, or that a newer app has written. @type {Kept | undefined} */
let forThisVisit;

/** `crypto.randomUUID` would need https. */
export function newSecret() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** @returns {Kept} */
function read() {
  if (forThisVisit) return forThisVisit;
  const fresh = { format: NAME, version: VERSION, device: newSecret(), rooms: [] };
  try {
    const kept = JSON.parse(localStorage.getItem(NAME) ?? "null");
    if (kept?.version > VERSION) forThisVisit = fresh;
    else if (typeof kept?.device === "string" && Array.isArray(kept.rooms)) return kept;
  } catch {
    // Damaged or refused, which `write` finds out.
  }
  return write(fresh);
}

/** @param {Kept} kept */
function write(kept) {
  try {
    if (forThisVisit) forThisVisit = kept;
    else localStorage.setItem(NAME, JSON.stringify(kept));
  } catch {
    forThisVisit = kept;
  }
  return kept;
}

export const deviceSecret = () => read().device;

/** Newest first. */
export const heldRooms = () =>
  read().rooms.filter(({ started, days }) => Date.now() < started + days * DAY_MS);

/** @param {string} code */
export const heldRoom = (code) => heldRooms().find(({ room }) => room === code);

/** @param {Held} held */
export function hold(held) {
  write({ ...read(), rooms: [held, ...heldRooms().filter(({ room }) => room !== held.room)] });
}

/** @param {string} code */
export function forget(code) {
  write({ ...read(), rooms: heldRooms().filter(({ room }) => room !== code) });
}
