// The link is the state. Every change is a move in history, which the server answers with a page.
import { isStreamlits, runAtThisAddress, tellTheHost } from "./streamlit.js";

/** @import {Changes, Menu, Texts} from "./types.js" */

/** The app's own address, with any path prefix. Our files are four folders below it. */
export const BASE = new URL("../../../../", import.meta.url);

/** @type {Menu} */
let menu = { routes: [], contractNames: [], settingNames: [] };
/** Each page's own inputs, as the reader left them. @type {Map<string, Texts>} */
const leftOn = new Map();
/** Changes of one kind in a row, such as presses of an arrow key, are one step of Back. */
let lastKind = "";

export const currentPath = () => location.pathname.slice(BASE.pathname.length);
/** @returns {Texts} */
export const currentTexts = () =>
  only(Object.fromEntries(new URLSearchParams(location.search)), (name) => !isStreamlits(name));
export const settings = () => only(currentTexts(), (name) => menu.settingNames.includes(name));

/**
 * @param {Changes} texts
 * @param {(name: string) => boolean} isKept
 * @returns {Texts}
 */
export function only(texts, isKept = () => true) {
  const pairs = Object.entries(texts).filter(([name, text]) => text !== null && isKept(name));
  return Object.fromEntries(/** @type {[string, string][]} */ (pairs));
}

/**
 * @param {Changes} one
 * @param {Changes} other
 */
export function areSame(one, other) {
  const sorted = (/** @type {Changes} */ texts) =>
    JSON.stringify(Object.entries(only(texts)).sort());
  return sorted(one) === sorted(other);
}

/**
 * @param {string} path
 * @param {Changes} texts
 */
export function addressOf(path, texts) {
  const url = new URL(path, BASE);
  const embedding = [...new URLSearchParams(location.search)].filter(([name]) =>
    isStreamlits(name),
  );
  url.search = new URLSearchParams([...Object.entries(only(texts)), ...embedding]).toString();
  return url;
}

/**
 * @param {string} path
 * @param {Changes} texts
 * @param {{kind?: string, replace?: boolean, state?: object | null}} [how]
 */
export function go(path, texts, { kind = "", replace = false, state = null } = {}) {
  const isHere = path === currentPath();
  if (!isHere)
    leftOn.set(
      currentPath(),
      only(readersInputs(), (name) => !follows(name)),
    );
  const isSameStep =
    replace || (isHere && areSame(texts, currentTexts())) || (kind && kind === lastKind);
  history[isSameStep ? "replaceState" : "pushState"](state, "", addressOf(path, texts));
  runAtThisAddress();
  tellTheHost();
  lastKind = kind;
}

/**
 * Change some inputs and keep the rest.
 * @param {Changes} changes
 * @param {string} [kind]
 */
export function set(changes, kind) {
  /** @type {Changes} */
  const texts = { ...currentTexts(), ...("view" in changes ? { frame: null } : {}), ...changes };
  const experiment = experimentOnShow();
  // What the reader sets during an experiment outlasts it, unless the experiment set that too.
  const theirs = Object.entries(changes).filter(
    ([name]) => texts.try !== "sketch" && !experiment?.names.includes(name),
  );
  const before = experiment && only({ ...experiment.before, ...Object.fromEntries(theirs) });
  go(currentPath(), texts, {
    kind,
    state: experiment && { experiment: { ...experiment, before } },
  });
}

/**
 * Open exactly these inputs, with every other at its default.
 * @param {Changes} texts
 * @param {string} [path]
 */
export function open(texts, path = currentPath()) {
  go(path, { ...settings(), ...texts });
}

/**
 * Open a page with the inputs that follow the reader.
 * @param {string} path
 * @param {Changes} [changes]
 */
export function visit(path, changes) {
  go(path, { ...carriedTo(path), ...changes });
}

/** @param {string} path */
function carriedTo(path) {
  if (path === currentPath()) return readersInputs();
  return { ...only(readersInputs(), follows), ...leftOn.get(path) };
}

/**
 * Show a prediction's inputs.
 * @param {number | "sketch"} number
 * @param {Texts} inputs
 * @param {boolean} [replace]
 */
export function startExperiment(number, inputs, replace) {
  borrow({ ...inputs, try: String(number) }, currentPath(), replace);
}

/**
 * Open a prediction's or a link's inputs. The reader's own are put aside in this step of history.
 * @param {Texts} inputs
 * @param {string} path
 * @param {boolean} [replace]
 */
function borrow(inputs, path, replace) {
  const state = { experiment: { before: carriedTo(path), names: Object.keys(inputs) } };
  go(path, { ...settings(), ...inputs }, { state, replace });
}

/** @returns {{before: Texts, names: string[]} | null} */
function experimentOnShow() {
  const texts = currentTexts();
  const shared = "try" in texts ? { before: {}, names: Object.keys(texts) } : null;
  return history.state?.experiment ?? shared;
}

/** The link as it would be with no experiment running. */
function readersInputs() {
  const before = experimentOnShow()?.before;
  const isInput = (/** @type {string} */ name) => !menu.settingNames.includes(name);
  return before ? { ...only(before, isInput), ...settings() } : currentTexts();
}

/** @param {string} name */
function follows(name) {
  return menu.contractNames.includes(name) || menu.settingNames.includes(name);
}

/**
 * Write the link as the server has tidied it, in place, so that Back never meets the untidy one.
 * @param {Texts} texts
 */
export function correct(texts) {
  const url = addressOf(currentPath(), texts);
  if (url.search === location.search) return;
  history.replaceState(history.state, "", url);
  tellTheHost();
}

/**
 * Makes every link to one of our pages a move within the app. One with a `?` opens on exactly its
 * inputs, and one without takes the reader's along.
 * @param {Menu} given
 */
export function takeOverLinks(given) {
  menu = given;
  addEventListener("popstate", () => {
    lastKind = "";
  });
  addEventListener(
    "click",
    (event) => {
      const anchor = event.target instanceof Element ? event.target.closest("a") : null;
      const written = anchor?.getAttribute("href");
      if (!anchor || !written || anchor.download || "ownTab" in anchor.dataset) return;
      if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
      const url = new URL(written, BASE);
      const route = menu.routes.find(({ path }) => new URL(path, BASE).pathname === url.pathname);
      if (!route || url.origin !== BASE.origin || written.startsWith("#")) return;
      event.preventDefault();
      const inputs = Object.fromEntries(url.searchParams);
      // A type picked on the home page is the reader's own choice.
      const isChosen = [route.path, ""].includes(currentPath());
      if (!written.includes("?")) visit(route.path);
      else (isChosen ? open : borrow)(inputs, route.path);
    },
    { capture: true },
  );
}
