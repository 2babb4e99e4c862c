// Colour names to colours. The palettes follow Okabe and Ito's colour-blind-safe set.
/** @import { Palette } from "./types.js" */

/** @param {string} hex */
const channels = (hex) => [1, 3, 5].map((i) => Number.parseInt(hex.slice(i, i + 2), 16));

/**
 * Red, green and blue, `share` of the way along evenly spaced stops.
 * @param {string[]} stops
 * @param {number} share
 */
export function along(stops, share) {
  const place = Math.min(Math.max(share, 0), 0.9999) * (stops.length - 1);
  const [from, to] = [0, 1].map((next) => channels(stops[Math.floor(place) + next]));
  return from.map((start, i) => Math.round(start + (to[i] - start) * (place % 1)));
}

/**
 * "@option", "@option/0.2", "@ramp:0.5", or a whole scale such as "@diverging". Any other text is
 * left alone.
 * @param {string} text
 * @param {Palette} palette
 * @returns {string | [number, string][]}
 */
export function resolveColour(text, palette) {
  const [, name, share, opacity] = /^@(\w+)(?::([\d.]+))?((?:\/[\d.]+)*)$/.exec(text) ?? [];
  if (!Object.hasOwn(palette, name ?? "")) return text;
  const entry = palette[name];
  if (Array.isArray(entry) && share === undefined) {
    return entry.map((stop, i) => [i / (entry.length - 1), stop]);
  }
  const parts = opacity.split("/").slice(1);
  const alpha = parts.reduce((product, part) => product * Number(part), 1);
  return `rgba(${Array.isArray(entry) ? along(entry, Number(share)) : channels(entry)},${alpha})`;
}

/**
 * @param {string} name with or without its "@"
 * @param {Palette} palette
 */
export const colourOf = (name, palette) => String(resolveColour(name.replace(/^@?/, "@"), palette));
