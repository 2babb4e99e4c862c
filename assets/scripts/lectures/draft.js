// "My lecture", kept in this browser. barrier_lab/lectures/drafts.py makes it a tour or a file.

/** @import {Draft, DraftStep, Source} from "./types.js" */

export const [NAME, VERSION] = ["barrier-lab-draft", 1];
/** Its name in links. */
export const DRAFT = ".draft";
export const MOST_STEPS = 100;

/** @returns {Draft} */
export const emptyDraft = () => ({ title: "My lecture", steps: [] });

/**
 * Throws if what is stored cannot be read, so that nothing is saved over it unasked.
 * @returns {Draft}
 */
export function readDraft() {
  let kept;
  try {
    kept = JSON.parse(localStorage.getItem(NAME) ?? "null");
  } catch (fault) {
    if (!(fault instanceof SyntaxError)) throw new Error("This browser refuses to keep a draft.");
  }
  if (kept === null) return emptyDraft();
  if (kept?.version > VERSION) {
    throw new Error("The draft in this browser was saved by a newer version of the app.");
  }
  const steps = kept?.format === NAME && kept.tour?.steps;
  if (!Array.isArray(steps) || !steps.every((step) => step?.constructor === Object)) {
    throw new Error("The draft in this browser is damaged.");
  }
  return kept.tour;
}

/** @param {Draft} tour */
export function saveDraft(tour) {
  try {
    localStorage.setItem(NAME, JSON.stringify({ format: NAME, version: VERSION, tour }));
  } catch {
    throw new Error("This browser refuses to save the draft. Download it to keep it.");
  }
}

/**
 * @param {DraftStep} step
 * @returns {number} its place, counted from 1
 */
export function addStep(step) {
  const draft = readDraft();
  if (draft.steps.length >= MOST_STEPS) throw new Error(`A draft holds ${MOST_STEPS} steps.`);
  draft.steps.push(step);
  saveDraft(draft);
  return draft.steps.length;
}

/** @param {string} tour @returns {Source} */
export function sourceOf(tour) {
  if (tour !== DRAFT) return { tour };
  try {
    return { draft: JSON.stringify(readDraft()) };
  } catch {
    return { draft: "" }; // which the server refuses as damaged
  }
}
