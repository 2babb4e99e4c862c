// The app's address, and requests to barrier_lab/web/teaching/posts.py.
import { download } from "../dom.js";

/** With any path prefix. Our files are four folders below it. */
export const BASE = new URL("../../../../", import.meta.url);

/**
 * Rejected with a sentence to show.
 * @template Answer
 * @param {string} name
 * @param {object | Blob} [asked]
 * @returns {Promise<Answer>}
 */
export async function post(name, asked = {}) {
  const body = asked instanceof Blob ? asked : JSON.stringify(asked);
  const address = new URL(`lab-lectures/${name}`, BASE).href;
  const response = await fetch(address, { method: "POST", body }).catch(() => undefined);
  if (!response?.headers.get("content-type")?.includes("json")) {
    throw new Error("The server did not answer. Check that it is running, and try again.");
  }
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.fault), { status: response.status });
  return answer;
}

/** @param {{room: string, secret: string}} who */
export async function downloadResults({ room, secret }) {
  /** @type {string} */
  const csv = await post("results", { room, secret });
  // The mark at the start tells Excel that it is UTF-8.
  download(new Blob(["\ufeff", csv], { type: "text/csv" }), `results-${room}.csv`);
}
