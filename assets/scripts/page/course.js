// The order of the course, as "Read next" gives it. See docs/course.md.

/** @import {Changes, Route, Tab} from "./types.js" */
/**
 * @typedef {{lead: string, title: string, summary: string, path: string, sets: Changes}} Next
 * `lead` is the words before its title.
 */

/** @param {Route[]} routes */
export const coreOf = (routes) => routes.filter(({ role }) => role === "core");

/**
 * The main view after the open one, or else one that the reader has passed over.
 * @param {string} path
 * @param {Tab[]} tabs
 * @param {string} open
 * @param {(view: string) => boolean} isLeft whether the lesson is not done without it
 * @returns {Next | undefined}
 */
export function nextView(path, tabs, open, isLeft) {
  const place = tabs.findIndex(({ value }) => value === open);
  const main = tabs.filter(({ isAdvanced }) => !isAdvanced);
  const tab =
    main.find((each) => tabs.indexOf(each) > place) ?? main.find(({ value }) => isLeft(value));
  if (!tab) return undefined;
  const lead = `Read next, part ${main.indexOf(tab) + 1} of ${main.length} of this lesson`;
  return { lead, title: tab.label, summary: "", path, sets: tab.sets };
}

/**
 * @param {Route[]} routes
 * @param {string} path of the page on show
 * @param {(path: string) => boolean} isDone
 * @returns {Next}
 */
export function nextPage(routes, path, isDone) {
  const core = coreOf(routes);
  const course = [...core, ...routes.filter(({ role }) => role === "elective")];
  const place = course.findIndex((route) => route.path === path);
  // From the last lesson, or from a page outside the course, the way on is what is still to do.
  const next =
    (place < 0 ? undefined : course[place + 1]) ??
    course.find((each) => each.path !== path && !isDone(each.path)) ??
    routes.find((each) => each.menu === "Practise" && !each.view && each.path !== path) ??
    core[0];
  let lead = "Read next";
  if (core.includes(next)) lead += `, lesson ${core.indexOf(next) + 1} of ${core.length}`;
  else if (path === core.at(-1)?.path) lead = "That ends the core course. An optional lesson";
  else if (next.role) lead += ", an optional lesson";
  return { lead, title: next.title, summary: next.summary, path: next.path, sets: {} };
}
