// "My lecture": its steps in order, the bank to pick from, and its file.
import { download, element } from "../dom.js";
import { box, button, line } from "../room/bits.js";
import { post } from "../room/server.js";
import { addStep, DRAFT, emptyDraft, NAME, readDraft, saveDraft } from "./draft.js";
import { textField } from "./form_fields.js";
import { complaints, starters } from "./starting.js";
import { stepForm } from "./step_form.js";

/** @import {Draft, DraftStep} from "./types.js" */

const HOW =
  "Set up any chart in the course, and press Add to my lecture at the foot of its page. " +
  "Or pick a question from the bank, or upload a tour file.";

export function editor() {
  const { root: fault, guarded } = complaints();
  const [head, list] = [box("lab-editor-head"), element("ol", { className: "lab-draft" })];
  const [undo, warnings] = [line("lab-soft"), line("lab-warning lab-notes")];
  let draft = emptyDraft();
  const save = guarded(() => saveDraft(draft));

  /** @param {number} [unfolded] the place of the step to open */
  function load(unfolded) {
    try {
      draft = readDraft();
    } finally {
      show(draft.steps.at(unfolded ?? -1));
    }
  }

  /** @param {DraftStep} [unfolded] */
  function show(unfolded) {
    const starting = draft.steps.length ? [starters(DRAFT, guarded)] : [];
    head.replaceChildren(textField("Title", draft, "title", save), ...starting);
    list.replaceChildren(...draft.steps.map((step) => item(step, step === unfolded)));
  }

  /** Whatever loses work can be taken back. @param {string} what @param {Draft} next */
  function replace(what, next) {
    const before = draft;
    /** @param {Draft} chosen */
    const take = (chosen) => {
      draft = chosen;
      undo.replaceChildren();
      warnings.replaceChildren();
      save();
      show();
    };
    take(next);
    if (before.steps.length)
      undo.append(
        `${what} `,
        button("Undo", () => take(before)),
      );
  }

  /** @param {DraftStep} step @param {boolean} isOpen */
  function item(step, isOpen) {
    /** @param {-1 | 1} by */
    const shift = (by) => {
      const from = draft.steps.indexOf(step);
      const other = list.children[from + by];
      if (!other) return;
      draft.steps.splice(from + by, 0, ...draft.steps.splice(from, 1));
      // The neighbour is the one moved, so that this step's button keeps the focus.
      if (by < 0) row.after(other);
      else row.before(other);
      save();
    };
    const remove = () =>
      replace("The step was removed.", {
        ...draft,
        steps: draft.steps.filter((each) => each !== step),
      });
    const tools = box(
      "lab-actions",
      button("Up", () => shift(-1), "lab-quiet lab-up"),
      button("Down", () => shift(1), "lab-quiet lab-down"),
      button("Remove", remove, "lab-quiet"),
    );
    const row = element("li", {}, stepForm(step, isOpen, save), tools);
    return row;
  }

  const picker = element("input", { type: "file", accept: ".yaml,.yml", hidden: true });
  picker.onchange = guarded(async () => {
    const [file] = picker.files ?? [];
    const query = new URLSearchParams({ name: file.name });
    const uploaded = await post(`upload?${query}`, file).finally(() => (picker.value = ""));
    replace("The file has replaced your draft.", uploaded.draft);
    warnings.textContent = uploaded.warnings.join("\n");
  });
  const saveFile = guarded(async () => {
    const text = await post("download", { draft: JSON.stringify(draft) });
    const name = draft.title
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join("-")
      .slice(0, 60);
    download(new Blob([text], { type: "application/yaml" }), `${name || "lecture"}.yaml`);
  });
  const pick = (/** @type {DraftStep} */ step) => guarded(() => load(addStep(step) - 1))();
  const files = box(
    "lab-actions",
    bankMenu(pick, guarded),
    button("Download", saveFile),
    button("Upload", () => picker.click()),
    button("Start afresh", () => replace("The draft was cleared.", emptyDraft()), "lab-quiet"),
    picker,
  );
  const root = box("lab-editor", head, files, fault, warnings, undo, list, line("lab-soft", HOW));
  // A step may be added from a chart in another tab.
  addEventListener("storage", function follow({ key }) {
    if (!root.isConnected) removeEventListener("storage", follow);
    else if (key === NAME) guarded(load)();
  });
  guarded(load)();
  return root;
}

/**
 * @param {(step: DraftStep) => void} pick
 * @param {ReturnType<typeof complaints>["guarded"]} guarded
 */
function bankMenu(pick, guarded) {
  const label = "Add a question from the bank";
  const menu = element("select", { "aria-label": label }, new Option(label, ""));
  menu.onchange = () => {
    pick({ bank: menu.value, title: menu.selectedOptions[0].text });
    menu.value = "";
  };
  guarded(async () => {
    /** @type {{id: string, title: string, topic: string}[]} */
    const items = await post("bank");
    for (const topic of new Set(items.map((item) => item.topic))) {
      const options = items.filter((item) => item.topic === topic);
      const group = menu.appendChild(element("optgroup", { label: topic }));
      group.append(...options.map(({ id, title }) => new Option(title, id)));
    }
  })();
  return menu;
}
