// A room's answers as bars, a dot plot or sketches overlaid, with each round beside the last.
import { element } from "../dom.js";
import { axes, tickAt } from "./axes.js";
import { choiceName } from "./ballot.js";
import { box, line, percent } from "./elements.js";

/** @import {Key, Question, Round, Tally} from "./types.js" */

const FEW_BARS = 14;

/**
 * @param {Question} question
 * @param {Tally | null | undefined} tally
 * @param {Key} [key] once the truth may be shown
 * @param {string} [mine] one person's answer, in place of a tally
 * @returns {HTMLElement[]}
 */
export function picture(question, tally, key, mine = "") {
  const rounds = tally?.rounds ?? [];
  if (question.kind === "choice") return bars(question.choices, rounds, key?.choice, mine);
  if (question.kind === "number") return tally ? [dotPlot(tally), ...captions(rounds)] : [];
  if (question.kind !== "sketch") return [];
  const truth = key?.curve?.heights;
  if (!tally) {
    return [axes(question.pad, { sketches: mine ? [mine] : [], truth, whose: "Yours" }).root];
  }
  const panels = rounds.map(({ sketches }, i) =>
    box(`lab-round-${i + 1}`, caption(rounds[i], i), axes(question.pad, { sketches, truth }).root),
  );
  return [box("lab-sketches", ...panels)];
}

/** @type {(round: Round, index: number) => HTMLElement} */
const caption = (round, index) => line(`lab-round-caption lab-round-${index + 1}`, round.caption);

/** @type {(rounds: Round[]) => HTMLElement[]} */
const captions = (rounds) => (rounds.length ? [box("lab-captions", ...rounds.map(caption))] : []);

/**
 * @param {string[]} choices
 * @param {Round[]} rounds
 * @param {number | undefined} right
 * @param {string} mine
 */
function bars(choices, rounds, right, mine) {
  const longest = Math.max(...rounds.flatMap(({ bars = [] }) => bars.map(({ share }) => share)));
  const options = choices.map((text, place) => {
    const meters = rounds.map(({ bars = [] }, i) => {
      const filled = element("i");
      filled.style.setProperty("--length", String(bars[place].share / (longest || 1)));
      const label = element("span", {}, bars[place].label);
      return box(`lab-meter lab-round-${i + 1}`, filled, label);
    });
    const name = choiceName(place, text);
    if (place === right)
      name.append(" ", element("em", { role: "img", "aria-label": "(right)" }, "✓"));
    const option = box("lab-choice", name, box("lab-meters", ...meters));
    if (right !== undefined) option.dataset.right = String(place === right);
    option.toggleAttribute("data-mine", String(place) === mine);
    return option;
  });
  const all = box("lab-options lab-bars", ...options);
  all.classList.toggle("lab-many-bars", choices.length * rounds.length > FEW_BARS);
  return [all, ...captions(rounds)];
}

/** @param {Tally} tally */
function dotPlot({ rounds, axis, truth, band }) {
  const counts = rounds.flatMap(({ dots = [] }) => dots.map(([, count]) => count));
  const lanes = rounds.map((round, i) => {
    const dots = (round.dots ?? []).flatMap(([at, count]) =>
      Array.from({ length: count }, (_, below) => {
        const dot = element("i");
        dot.style.left = percent(at);
        dot.style.setProperty("--below", String(below));
        return dot;
      }),
    );
    return box(`lab-lane lab-round-${i + 1}`, ...dots);
  });
  const field = box(
    "lab-dots-field",
    ...(axis?.ticks ?? []).map((tick) => tickAt("lab-tick-x", "left", tick)),
  );
  field.style.setProperty("--tallest", String(Math.max(1, ...counts)));
  if (truth && band) {
    const near = field.appendChild(box("lab-near"));
    Object.assign(near.style, { left: percent(band[0]), right: percent(1 - band[1]) });
    field.append(tickAt("lab-tick-truth", "left", truth));
  }
  field.append(...lanes);
  return box("lab-dots", field);
}
