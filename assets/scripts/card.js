// A button at the foot of a long answer brings a new question, whose top must come into view.

/** @type {string | undefined} */
let shown;

/** @param {import("./page/types.js").Component<string>} component The data is the link. */
export default function ({ data }) {
  const card = document.querySelector(".st-key-card");
  if (card && shown !== undefined && shown !== data) {
    const bar = Number.parseFloat(getComputedStyle(card).scrollMarginTop);
    if (card.getBoundingClientRect().top < bar) card.scrollIntoView();
  }
  shown = data;
}
