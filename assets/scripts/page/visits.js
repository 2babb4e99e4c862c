// Which views of each lesson the reader has opened, kept in this browser. See docs/course.md.

const KEY = "barrier-lab-course";
const FORMAT = 1;

/** @typedef {{seen: string[], of: number}} Visited The views opened, and how many there are. */
/** @typedef {Map<string, Visited>} Lessons By path. */

/**
 * @param {string | null} text
 * @returns {Lessons | null} null if a later version wrote it, which must then be left alone
 */
export function parse(text) {
  try {
    const { format, lessons } = JSON.parse(text ?? "");
    if (format > FORMAT) return null;
    const isSound = (/** @type {[string, Visited]} */ [, each]) =>
      Array.isArray(each?.seen) && Number.isInteger(each.of) && each.of > 0;
    return new Map(Object.entries(lessons).filter(isSound));
  } catch {
    return new Map();
  }
}

/** @param {Lessons} lessons */
export const written = (lessons) =>
  JSON.stringify({ format: FORMAT, lessons: Object.fromEntries(lessons) });

export class Visits {
  /** It lasts for the visit even if the browser refuses storage. @type {Lessons} */
  lessons = new Map();
  #mayWrite = true;

  /** @param {() => Pick<Storage, "getItem" | "setItem" | "removeItem">} [storage] */
  constructor(storage = () => localStorage) {
    this.storage = storage;
    this.read();
  }

  /** Another tab may have written. */
  read() {
    attempt(() => {
      const stored = parse(this.storage().getItem(KEY));
      this.#mayWrite = stored !== null;
      this.lessons = stored ?? this.lessons;
    });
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
    if (this.#mayWrite) attempt(() => this.storage().setItem(KEY, written(this.lessons)));
  }

  /** @param {string} path */
  isDone(path) {
    const visited = this.lessons.get(path);
    return Boolean(visited && visited.seen.length >= visited.of);
  }

  clear() {
    this.lessons = new Map();
    this.#mayWrite = true;
    attempt(() => this.storage().removeItem(KEY));
  }
}

/** Storage may be refused or full, and the marks are not worth a complaint. @param {() => void} act */
function attempt(act) {
  try {
    act();
  } catch {}
}
