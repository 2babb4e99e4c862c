// Which views of each lesson the reader has opened, kept in this browser. See docs/course.md.
import { jsonStore } from "../store.js";

const KEY = "barrier-lab-course";
const FORMAT = 1;

/** @typedef {{seen: string[], of: number}} Visited The views opened, and how many there are. */
/** @typedef {{format: number, lessons: Record<string, Visited>}} Stored */

/** @param {[string, Visited]} entry */
const isSound = ([, each]) => Array.isArray(each?.seen) && Number.isInteger(each.of) && each.of > 0;

export class Visits {
  /** By path. @type {Map<string, Visited>} */
  lessons = new Map();
  #store;

  /** @param {import("../store.js").Area} [area] */
  constructor(area) {
    const format = {
      isNewer: (/** @type {Stored} */ { format }) => format > FORMAT,
      isSound: (/** @type {Stored} */ { lessons }) => Boolean(lessons),
    };
    this.#store = jsonStore(KEY, format, area);
    this.read();
  }

  /** Another tab may have written. */
  read() {
    const lessons = this.#store.read().value?.lessons ?? {};
    this.lessons = new Map(Object.entries(lessons).filter(isSound));
  }

  /**
   * @param {string} path
   * @param {string} view
   * @param {string[]} views all that the lesson has today
   */
  record(path, view, views) {
    const before = this.lessons.get(path);
    const seen = views.filter((name) => name === view || before?.seen.includes(name));
    if (String(seen) === String(before?.seen) && views.length === before?.of) return;
    this.lessons.set(path, { seen, of: views.length });
    this.#store.write({ format: FORMAT, lessons: Object.fromEntries(this.lessons) });
  }

  /** @param {string} path */
  isDone(path) {
    const visited = this.lessons.get(path);
    return Boolean(visited && visited.seen.length >= visited.of);
  }

  clear() {
    this.lessons = new Map();
    this.#store.clear();
  }
}
