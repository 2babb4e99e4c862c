// Which views of each lesson the reader has opened, kept in this browser. See docs/course.md.
import { jsonStore } from "../store.js";

const KEY = "barrier-lab-course";
const FORMAT = 1;

/**
 * @typedef {{seen: string[], of: number}} Visited The views opened, and their number plus that of
 *   the main views still to open.
 */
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
   * @param {{name: string, isAdvanced: boolean}[]} views all that the lesson has today
   */
  record(path, view, views) {
    const before = this.lessons.get(path);
    const isSeen = (/** @type {string} */ name) => name === view || before?.seen.includes(name);
    const seen = views.map(({ name }) => name).filter(isSeen);
    const left = views.filter(({ name, isAdvanced }) => !isAdvanced && !isSeen(name));
    // A lesson that was done stays done, whatever views it has gained since.
    const of = seen.length + (this.isDone(path) ? 0 : left.length);
    if (String(seen) === String(before?.seen) && of === before?.of) return;
    this.lessons.set(path, { seen, of });
    this.#store.write({ format: FORMAT, lessons: Object.fromEntries(this.lessons) });
  }

  /** @param {string} path */
  isDone(path) {
    const visited = this.lessons.get(path);
    return Boolean(visited && visited.seen.length >= visited.of);
  }

  /** @type {(path: string, view: string) => boolean} */
  isLeft(path, view) {
    return !this.isDone(path) && !this.lessons.get(path)?.seen.includes(view);
  }

  clear() {
    this.lessons = new Map();
    this.#store.clear();
  }
}
