// Gives the chart whatever height is left once the question and the conclusion have theirs.
import { scroller } from "../page/streamlit.js";

/** @import {Lesson} from "../page/lesson.js" */

const MARGIN = 8;
/** In pixels, on a laptop. The chart fills the slide, so that the rest of the page is out of sight. */
const TALLEST = 640;
/** Large type needs a panel of this size. A smaller one is better read in ordinary type. */
const ROOMY = { width: 500, height: 400 };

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
