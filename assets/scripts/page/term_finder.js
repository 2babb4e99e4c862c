// Finds glossary terms in a piece of text.

/**
 * @typedef {object} Term As barrier_lab/topics/glossary.py sends it.
 * @property {string} name
 * @property {string} meaning
 * @property {string} link
 * @property {string} page
 * @property {string[]} written
 * @property {boolean} isBasic It gives no answer away.
 * @property {boolean} isVerbToo Such as "put", which counts only after "a", "vanilla" and so on.
 * @property {string[]} notOn Pages where the word means something else.
 */
/** @typedef {{start: number, end: number, term: Term}} Use */

const BEFORE_A_NOUN = /\b(an?|the|this|these|vanilla|plain|american|european|sold|\w+-(in|out)) $/i;
const NOT_TERMS = ["barrier lab", "european central bank", "european union"];
const plain = (/** @type {string} */ words) => words.toLowerCase().replace(/[\s-]+/g, " ");

export class TermFinder {
  /** @param {Term[]} terms */
  constructor(terms) {
    this.terms = new Map(terms.flatMap((term) => term.written.map((form) => [plain(form), term])));
    const forms = [...this.terms.keys(), ...NOT_TERMS].sort((a, b) => b.length - a.length);
    const patterns = forms.map((form) => form.replace(/[^\w ]/g, "\\$&").replaceAll(" ", "[\\s-]"));
    // Not within a word or a hyphenated one. Older phones have no look-behind.
    this.pattern = new RegExp(`(^|[^\\w-])((${patterns.join("|")})(?:e?s)?)(?![\\w-])`, "gi");
  }

  /**
   * @param {string} text
   * @returns {Use[]} in order, with the longest phrase wherever two overlap
   */
  uses(text) {
    return [...text.matchAll(this.pattern)].flatMap((found) => {
      const [term, start] = [this.terms.get(plain(found[3])), found.index + found[1].length];
      if (!term || (term.isVerbToo && !BEFORE_A_NOUN.test(text.slice(0, start)))) return [];
      return [{ start, end: start + found[2].length, term }];
    });
  }
}
