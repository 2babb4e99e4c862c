// How large a chart is, and how it is dressed, on this screen.
/** @import { Look, Options, Style } from "./types.js" */

const PHONE_HEIGHTS = { first: 290, later: 340 };
const LEAST_HEIGHT = 200;

const isPhone = () => innerWidth < 768;

/**
 * @param {Look} look
 * @param {HTMLElement} host
 * @param {Options} options
 * @returns {Style}
 */
export function styleOf(look, host, options) {
  const narrow = isPhone();
  const large = Boolean(options.large) && !narrow;
  return {
    look,
    palette: look.palettes[document.documentElement.dataset.theme === "dark" ? "dark" : "light"],
    font: getComputedStyle(host).fontFamily,
    fontSize: narrow ? 12 : large && !options.isCramped ? 20 : 15,
    large,
    narrow,
    veiled: Boolean(options.veiled),
  };
}

/**
 * @param {number} asked by the view
 * @param {number} index of the chart in its row
 * @param {number} lines onto which the row has wrapped
 * @param {Options} options
 */
export function heightOf(asked, index, lines, { large, minHeight = 0, maxHeight = Infinity }) {
  if (isPhone()) return Math.min(asked, index ? PHONE_HEIGHTS.later : PHONE_HEIGHTS.first);
  const wanted = Math.max(asked, minHeight) * (large ? Math.max(1, innerHeight / 740) : 1);
  return Math.round(Math.min(wanted, Math.max(maxHeight / lines, LEAST_HEIGHT)));
}
