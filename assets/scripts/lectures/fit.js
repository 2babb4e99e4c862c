// Fits a slide to the screen: first its choices, and then the chart, in whatever height is left.
import { scroller } from "../page/streamlit.js";

/** @import {Lesson} from "../page/lesson.js" */

const MARGIN = 8;
/** In pixels, on a laptop. The chart fills the slide, so that the rest of the page is out of sight. */
const TALLEST = 640;
/** Large type needs a panel of this size. A smaller one is better read in ordinary type. */
const ROOMY = { width: 500, height: 400 };

/** Of the choices' usual type, largest first. */
const SCALES = [1, 0.92, 0.85, 0.78, 0.72, 0.66, 0.6];
/** Of the slide, for the question and its answers when a chart stands under them. */
const SHARE_OVER_A_CHART = 0.48;
const SMALLEST_CHOICE_PX = 14;

/**
 * Many choices, long ones or several rounds are set in smaller type.
 * @param {HTMLElement} stage
 * @param {number} floor the top of the tour's bar
 * @param {boolean} isOverChart
 */
export function fitChoices(stage, floor, isOverChart) {
  const options = stage.querySelector(".lab-options");
  if (!options || innerWidth < 768) return;
  const top = stage.getBoundingClientRect().top + (scroller()?.scrollTop ?? 0);
  const room = (floor - top) * (isOverChart ? SHARE_OVER_A_CHART : 1);
  for (const scale of SCALES) {
    stage.style.setProperty("--fit", String(scale));
    const size = Number.parseFloat(getComputedStyle(options).fontSize);
    if (stage.offsetHeight <= room || size < SMALLEST_CHOICE_PX + 1) return;
  }
}

/**
 * @param {Lesson} lesson
 * @param {number} floor the top of the tour's bar
 */
export function fitChart(lesson, floor) {
  const [row] = lesson.parts.rows;
  if (!row?.panels.length || lesson.dragging.isActive || innerWidth < 768) return;
  const chart = row.host.getBoundingClientRect();
  const reading = lesson.parts.root.querySelector("blockquote")?.getBoundingClientRect();
  // A sentence in a column beside the chart does not move with it.
  const isUnder = reading && reading.left < chart.right;
  const foot = Math.max(chart.bottom, isUnder ? reading.bottom : 0) + (scroller()?.scrollTop ?? 0);
  const lines = new Map(row.panels.map(({ root, stack }) => [root.offsetTop, stack.offsetHeight]));
  const drawn = [...lines.values()].reduce((sum, height) => sum + height);
  const maxHeight = Math.floor(drawn + floor - MARGIN - foot);
  const isCramped = maxHeight < ROOMY.height || row.panels[0].root.offsetWidth < ROOMY.width;
  const was = row.options;
  if (Math.abs(maxHeight - (was.maxHeight ?? 0)) > 2 || isCramped !== was.isCramped) {
    row.show(row.spec, { ...was, minHeight: TALLEST, maxHeight, isCramped });
  }
}
