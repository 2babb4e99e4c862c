// The browser's half of barrier_lab/web/practice/storage.py: it holds the text and never reads it.
import { askToPersist, textStore } from "./store.js";

const KEY = "barrier-lab-progress";

/**
 * @typedef {object} Belief What the server last heard, and what it wants stored.
 * @property {string | null} expected
 * @property {string | null} write
 * @property {boolean} lasting
 */

/**
 * @typedef {object} Report
 * @property {string} text
 * @property {boolean} lasting False if the browser refuses storage.
 */

/** @type {AbortController | undefined} */
let listening;

/**
 * Writes only over the text that the write was computed from.
 * @param {Belief} belief
 * @returns {Report}
 */
function exchange({ expected, write, lasting }) {
  const store = textStore(KEY); // a new one: the server holds whatever the browser refuses
  const found = store.read();
  const text = found.text ?? "";
  if (found.fault) return { text, lasting: false };
  if (write === null || text === write) return { text, lasting: true };
  if (text !== expected) return { text, lasting };
  if (store.write(write)) return { text, lasting: false };
  askToPersist();
  return { text: write, lasting: true };
}

/**
 * @param {object} component
 * @param {HTMLElement} component.parentElement
 * @param {Belief} component.data
 * @param {(name: string, value: Report & { nonce: number }) => void} component.setStateValue
 * @returns {() => void}
 */
export default function ({ parentElement, data, setStateValue }) {
  const sync = () => {
    const report = exchange(data);
    const isKnown = report.text === data.expected && report.lasting === data.lasting;
    parentElement.setAttribute("data-synced", isKnown ? "yes" : "no");
    // The nonce makes each report a change, even to a restarted server that lost the last one.
    if (!isKnown) setStateValue("report", { ...report, nonce: Math.random() });
  };
  // Streamlit calls this again for new data, and cleans up only after the last call.
  listening?.abort();
  const own = new AbortController();
  listening = own;
  // Another tab has written, or this one is back from the history cache and has missed that.
  for (const event of ["storage", "pageshow"]) {
    window.addEventListener(event, sync, { signal: own.signal });
  }
  sync();
  return () => own.abort();
}
