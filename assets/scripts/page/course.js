// The order of the course, as the menu and "Read next" give it. Its first menu is the core.

/** @import {Route} from "./types.js" */

/** @param {Route[]} routes */
export const coreOf = (routes) =>
  routes.filter(({ menu, path }) => path && menu === routes[0].menu);

/**
 * @param {Route[]} routes
 * @param {string} path of the page on show
 * @param {(path: string) => boolean} isDone
 * @returns {Route & {lead: string}} the page to read next, and the words before its name
 */
export function nextAfter(routes, path, isDone) {
  const [core, listed] = [coreOf(routes), routes.filter(({ menu }) => menu)];
  const place = listed.findIndex((route) => route.path === path);
  // From the last page, or from one outside the course, the way on is what is still to do.
  const next =
    (place < 0 ? undefined : listed[place + 1]) ??
    [...core, ...listed.filter(({ isElective }) => isElective)].find(
      (each) => !isDone(each.path),
    ) ??
    routes[0];
  let lead = "Read next";
  if (core.includes(next)) lead += `, lesson ${core.indexOf(next) + 1} of ${core.length}`;
  else if (path === core.at(-1)?.path) lead = "That ends the core course. Read next, an elective";
  else if (next.isElective) lead += ", an elective";
  return { ...next, lead };
}
