// What the browser keeps for the reader, with one rule for each way that this can fail:
// - Storage is refused or full: what was written is held in memory, until the page is closed.
// - A newer app wrote it: it is left alone, and what is written is held in memory.
// - It is damaged: it reads as nothing, and the next write first copies it to `<key>-damaged`.

/** @typedef {"" | "refused" | "newer" | "damaged"} Fault */
/** @typedef {() => Pick<Storage, "getItem" | "setItem" | "removeItem">} Area */

/**
 * Text under one key. Nothing here throws.
 * @param {string} key
 * @param {Area} [area] a function, since even naming `localStorage` may throw
 */
export function textStore(key, area = () => localStorage) {
  /** @type {string | undefined} */
  let unsaved;
  return {
    /** @returns {{text: string | null, fault: Fault}} */
    read() {
      if (unsaved !== undefined) return { text: unsaved, fault: "refused" };
      try {
        return { text: area().getItem(key), fault: "" };
      } catch {
        return { text: null, fault: "refused" };
      }
    },
    /** @type {(text: string) => Fault} */
    write(text) {
      try {
        area().setItem(key, text);
        unsaved = undefined;
        return "";
      } catch {
        unsaved = text;
        return "refused";
      }
    },
    clear() {
      unsaved = undefined;
      try {
        area().removeItem(key);
      } catch {
        // Storage that is refused holds nothing.
      }
    },
  };
}

/**
 * A JSON object under one key. It is stored exactly as given, so its version is part of it.
 * @template {object} T
 * @param {string} key
 * @param {{isNewer: (stored: T) => boolean, isSound: (stored: T) => boolean}} format
 * @param {Area} [area]
 */
export function jsonStore(key, { isNewer, isSound }, area) {
  const store = textStore(key, area);
  /** In place of what a newer app wrote. @type {T | null} */
  let standIn = null;

  /** @returns {{value: T | null, fault: Fault}} */
  function read() {
    const { text, fault } = store.read();
    if (text === null) return { value: null, fault };
    try {
      const value = JSON.parse(text);
      if (isNewer(value)) return { value: standIn, fault: "newer" };
      if (isSound(value)) return { value, fault };
    } catch {
      // It is not JSON, or has so odd a shape that the checks failed on it.
    }
    return { value: null, fault: "damaged" };
  }

  /** @type {(value: T) => Fault} */
  function write(value) {
    const { fault } = read();
    if (fault === "newer") {
      standIn = value;
      return fault;
    }
    if (fault === "damaged") textStore(`${key}-damaged`, area).write(store.read().text ?? "");
    return store.write(JSON.stringify(value));
  }

  return { read, write, clear: store.clear };
}

/** @type {Promise<boolean> | undefined} */
let persisting;

/**
 * Asks the browser, once, not to erase our storage. Firefox asks the reader in turn, so call it
 * only when they have made something worth keeping.
 * @returns {Promise<boolean>} whether it agreed; never over plain http to another machine
 */
export function askToPersist() {
  if (!persisting) persisting = Promise.resolve(navigator.storage?.persist?.()).then(Boolean);
  return persisting.catch(() => false);
}
