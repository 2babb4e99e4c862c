// One step of a draft, as a form. The server works out its answer as the lecturer types.
import { element } from "../dom.js";
import { box, conclusion, line } from "../room/elements.js";
import { post } from "../room/server.js";
import { picture } from "../room/tally.js";
import { textField } from "./form_fields.js";
import { waysToAsk } from "./ways_to_ask.js";

/** @import {Card, Deck} from "../room/types.js" */
/** @import {AboutLink, DraftStep} from "./types.js" */

const REST_MS = 350;

/**
 * @param {DraftStep} step which the form changes in place
 * @param {boolean} isOpen
 * @param {() => void} save
 */
export function stepForm(step, isOpen, save) {
  const [title, question] = [element("strong"), element("span", { className: "lab-soft" })];
  const preview = element("div", { className: "lab-preview", "aria-live": "polite" });
  const ways = step.bank ? undefined : waysToAsk(step, changed);
  const linkWarnings = line("lab-warning lab-notes");
  let [timer, edits] = [0, 0];
  /** @type {string | undefined} */
  let checkedLink;

  async function check() {
    const edit = edits;
    const [shown] = await Promise.all([previewOf(step), checkLink()]);
    if (edit === edits) preview.replaceChildren(...shown);
  }

  async function checkLink() {
    const { link } = step;
    if (!ways || link === checkedLink) return;
    /** @type {AboutLink | undefined} The preview reports a server that cannot be reached. */
    const about = await post("link", { link }).catch(() => undefined);
    if (link !== step.link) return;
    checkedLink = about && link;
    ways.offer(about);
    linkWarnings.textContent = about?.warnings.join("\n") ?? "";
  }

  function summarise() {
    title.textContent = step.title ?? step.bank ?? "";
    question.textContent = step.bank ? "From the bank" : (step.question ?? "");
  }

  function changed() {
    edits += 1;
    save();
    summarise();
    clearTimeout(timer);
    timer = setTimeout(check, REST_MS);
  }

  /** @type {(label: string, name: "title" | "question" | "answer" | "notes" | "link", rows?: number) => HTMLElement} */
  const field = (label, name, rows) => textField(label, step, name, changed, rows);
  const fields = !ways
    ? [field("Your notes, shown above the bank's full answer", "notes", 3)]
    : [
        field("Question", "question", 2),
        ways.root,
        field("Conclusion, shown on the reveal", "answer"),
        field("Your notes", "notes", 3),
        field("The view's link", "link"),
        linkWarnings,
      ];
  const form = box("lab-step-fields", field("Title, shown on the reveal", "title"), ...fields);
  const summary = element("summary", {}, title, " ", question);
  const root = element("details", { open: isOpen }, summary, box("lab-step", form, preview));
  root.ontoggle = () => root.open && check();
  summarise();
  return root;
}

/** As a phone will show it after the reveal. @param {DraftStep} step */
async function previewOf(step) {
  try {
    /** @type {Deck} */
    const deck = await post("deck", { draft: JSON.stringify({ title: "Preview", steps: [step] }) });
    const [{ question, key, link }] = deck.cards;
    return [
      line("lab-asked", question.text),
      line("lab-terms-line", question.contract),
      ...picture(question, null, key),
      conclusion(key, null, question.kind === "choice"),
      ...(key.within ? [line("lab-soft", toleranceOf(key.within, question, key))] : []),
      element("a", { href: link }, "Open the view"),
    ];
  } catch (fault) {
    return [
      line("lab-warning", /** @type {Error} */ (fault).message.replace("Step 1", "Not ready")),
    ];
  }
}

/**
 * The tolerance that marks the class, whatever was typed or left empty.
 * @type {(within: number, question: Card["question"], key: Card["key"]) => string}
 */
function toleranceOf(within, question, { value = 0 }) {
  const unit = "unit" in question && question.unit === "%" ? " point" : "";
  const size = `${within}${unit}${unit && within !== 1 ? "s" : ""}`;
  const share = Number(((100 * within) / Math.abs(value)).toPrecision(2));
  return `Right if within ${size}${share <= 1000 ? `, which is ${share}% of the answer` : ""}.`;
}
