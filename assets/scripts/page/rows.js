// A list that the reader edits: a row of controls for each entry, and its file.
import { download, element } from "../dom.js";
import { arrange, rebuild } from "./arrange.js";
import { caseButton } from "./cases.js";
import { listOf, listsOnShow, rowsIn } from "./cells.js";
import { Controls } from "./controls.js";
import { BASE, currentPath, currentTexts } from "./link.js";
import { open, set } from "./moves.js";

/** @import {RowsPart} from "./types.js" */
/** @typedef {{root: HTMLElement, controls: Controls, note: HTMLElement}} Row */

/**
 * @param {string} label
 * @param {() => void} onclick
 */
const button = (label, onclick) =>
  element("button", { type: "button", className: "lab-button", onclick }, label);

export class Rows {
  /** @type {Row[]} */
  #rows = [];
  /** The list before and after each removal. @type {{before: string, after: string}[]} */
  #removals = [];
  /** What was said about a file, and the list that it was said of. */
  #saidOf = "";

  /**
   * @param {HTMLElement} root
   * @param {RowsPart} part
   * @param {import("./drag.js").Dragging} dragging
   */
  constructor(root, part, dragging) {
    this.part = part;
    this.dragging = dragging;
    this.list = element("div", { className: "lab-list" });
    this.status = element("p", { className: "lab-said lab-plain", role: "status" });
    this.add = button(`Add a ${part.noun}`, () => this.#add());
    this.clear = button("Remove all", () => this.#remove(() => []));
    this.undo = button("Undo the removal", () => this.#undo());
    const file = element("input", { type: "file", hidden: true });
    file.onchange = () => {
      const [chosen] = file.files ?? [];
      if (chosen) this.#read(chosen);
      file.value = "";
    };
    const save = button(part.download.label, () => {
      const { text, name } = this.part.download;
      download(new Blob([text], { type: "text/csv" }), name);
    });
    const load = button("Open a file", () => file.click());
    const buttons = [this.add, load, save, this.clear, this.undo, file];
    root.append(this.list, element("div", { className: "lab-cases" }, ...buttons), this.status);
  }

  /** @param {RowsPart} part */
  show(part) {
    this.part = part;
    listsOnShow.set(part.name, part.text);
    this.#rows = part.rows.map(({ controls, note, button }, place) => {
      const row = this.#rows[place] ?? this.#row(place);
      row.controls.show(controls);
      rebuild(row.note, [note, button], () => (button ? [note, caseButton(button)] : [note]));
      return row;
    });
    arrange(
      this.list,
      this.#rows.map(({ root }) => root),
    );
    this.list.inert = false;
    this.add.disabled = part.rows.length >= part.most;
    this.add.title = this.add.disabled ? `The limit is ${part.most}.` : "";
    this.clear.hidden = !part.rows.length;
    this.undo.hidden = this.#removals.at(-1)?.after !== part.text;
    if (this.#saidOf !== part.text) this.status.replaceChildren();
  }

  /** @type {Controls["echo"]} */
  echo(name, value) {
    for (const { controls } of this.#rows) controls.echo(name, value);
  }

  /** @param {number} place */
  #row(place) {
    const name = `${this.part.noun} ${place + 1}`;
    const controls = new Controls("lab-cells", this.dragging);
    const note = element("div", { className: "lab-small" });
    const remove = button("Remove", () =>
      this.#remove((rows) => rows.filter((_, i) => i !== place)),
    );
    remove.ariaLabel = `Remove ${name}`;
    const number = element("strong", {}, `${place + 1}`);
    const group = { role: "group", "aria-label": name };
    return { root: element("div", group, number, controls.root, remove, note), controls, note };
  }

  #now() {
    return rowsIn(currentTexts(), this.part.name);
  }

  #add() {
    const [rows, { name, most }] = [this.#now(), this.part];
    if (rows.length < most) set({ [name]: listOf([...rows, this.part.new]) });
  }

  /** @param {(rows: string[]) => string[]} keep */
  #remove(keep) {
    const [before, after] = [listOf(this.#now()), listOf(keep(this.#now()))];
    if (before === after) return;
    this.#removals.push({ before, after });
    // Until the server answers, the rows on show have the wrong numbers.
    this.list.inert = true;
    this.undo.hidden = false;
    this.undo.focus({ preventScroll: true });
    set({ [this.part.name]: after });
  }

  #undo() {
    const last = this.#removals.pop();
    if (last) set({ [this.part.name]: last.before });
  }

  /**
   * The list that a file replaces is put aside, as for an example.
   * @param {File} file
   * @param {Record<string, string>} [answers]
   */
  async #read(file, answers = {}) {
    const [{ name, reader }, path] = [this.part, currentPath()];
    this.status.replaceChildren("Reading the file…");
    const address = new URL(`${reader}?${new URLSearchParams(answers)}`, BASE);
    /** @type {{said: string, text?: string, key?: string, options?: string[]}} */
    const found = await fetch(address, { method: "POST", body: file })
      .then((response) => response.json())
      .catch(() => ({ said: "The file could not be sent. Nothing has changed." }));
    if (path !== currentPath()) return;
    const choices = (found.options ?? []).map((option) =>
      button(option, () => this.#read(file, { ...answers, [found.key ?? ""]: option })),
    );
    this.status.replaceChildren(found.said, ...choices);
    this.#saidOf = found.text ?? this.part.text;
    if (!found.text || found.text === listOf(this.#now())) return;
    open({ ...currentTexts(), [name]: found.text }, path, { lasts: true, isChanged: true });
  }
}
