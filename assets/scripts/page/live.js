// The live route. One request is in flight at a time, and the server answers each in turn.
import { BASE } from "./link.js";

/** @import {Texts} from "./types.js" */

const RETRY_MS = 5000;
/** @type {Promise<WebSocket> | undefined} */
let opening;
/** @type {Promise<unknown>} */
let last = Promise.resolve();

/** Call it when a drag is likely, so that the first frame does not wait for a connection. */
export function connect() {
  opening ??= new Promise((resolve, reject) => {
    const socket = new WebSocket(new URL("lab-live", BASE).href.replace(/^http/, "ws"));
    let wasOpen = false;
    socket.onopen = () => {
      wasOpen = true;
      resolve(socket);
    };
    socket.addEventListener("close", () => {
      reject(new Error("The live route cannot be reached."));
      const forget = () => {
        opening = undefined;
      };
      if (wasOpen) forget();
      else setTimeout(forget, RETRY_MS);
    });
  });
  opening.catch(() => {});
  return opening;
}

/**
 * @param {string} path
 * @param {Texts} texts
 * @param {{held?: [number, number], whole?: boolean}} how
 * @returns {Promise<string>} rejected if the route cannot be reached
 */
export function ask(path, texts, how) {
  const link = `${path}?${new URLSearchParams(texts)}`;
  const answer = last.then(connect).then(
    (socket) =>
      new Promise((resolve, reject) => {
        socket.onmessage = (event) => resolve(event.data);
        socket.onclose = reject;
        if (socket.readyState === WebSocket.OPEN) socket.send(JSON.stringify({ link, ...how }));
        else reject(new Error("The live route has closed."));
      }),
  );
  last = answer.catch(() => {});
  return answer;
}
