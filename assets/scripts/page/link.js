// The link is the state. Every change is a move in history, which the server answers with a page.
import { isStreamlits, runAtThisAddress, tellTheHost } from "./streamlit.js";

/** @import {Changes, Menu, Texts} from "./types.js" */

/** The app's own address, with any path prefix. Our files are four folders below it. */
export const BASE = new URL("../../../../", import.meta.url);

/** @type {Menu} */
let menu = { routes: [], contractNames: [], settingNames: [] };
/** Changes of one kind in a row, such as presses of an arrow key, are one step of Back. */
let lastKind = "";

export const currentPath = () => location.pathname.slice(BASE.pathname.length);
/** @returns {Texts} */
export const currentTexts = () =>
  only(Object.fromEntries(new URLSearchParams(location.search)), (name) => !isStreamlits(name));
export const isSetting = (/** @type {string} */ name) => menu.settingNames.includes(name);
export const isContract = (/** @type {string} */ name) => menu.contractNames.includes(name);
export const isLesson = (/** @type {string} */ path) =>
  menu.routes.some((route) => route.path === path && route.role);
export const settings = () => only(currentTexts(), isSetting);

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
 * One step of history. Most changes should come through moves.js, which keeps the reader's work.
 * @param {string} path
 * @param {Changes} texts
 * @param {{kind?: string, replace?: boolean, state?: object | null}} [how]
 */
export function go(path, texts, { kind = "", replace = false, state = history.state } = {}) {
  const isSame = path === currentPath() && areSame(texts, currentTexts());
  const isSameStep = replace || isSame || (kind && kind === lastKind);
  history[isSameStep ? "replaceState" : "pushState"](state, "", addressOf(path, texts));
  runAtThisAddress();
  tellTheHost();
  lastKind = kind;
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

/** @param {Menu} given */
export function startLinks(given) {
  menu = given;
  addEventListener("popstate", () => {
    lastKind = "";
  });
}
