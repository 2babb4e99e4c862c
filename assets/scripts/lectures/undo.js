// Taking back a loss in the draft. Each undo changes the draft as it is then, so later edits stay.

/** @import {Draft, DraftStep} from "./types.js" */
/** @typedef {(draft: Draft) => Draft} Undo */

/** @type {(step: DraftStep, place: number) => Undo} */
export const undoRemoval = (step, place) => (draft) => ({
  ...draft,
  steps: [...draft.steps.slice(0, place), step, ...draft.steps.slice(place)],
});

/**
 * Steps that have been added or edited since follow the old ones, and a new title stays.
 * @param {Draft} old
 * @param {Draft} replacement
 * @returns {Undo}
 */
export function undoReplacement(old, replacement) {
  const { title } = replacement;
  const untouched = new Set(replacement.steps.map((step) => JSON.stringify(step)));
  return (draft) => ({
    ...old,
    title: draft.title === title ? old.title : draft.title,
    steps: [...old.steps, ...draft.steps.filter((step) => !untouched.has(JSON.stringify(step)))],
  });
}
