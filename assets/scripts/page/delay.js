// Says so when the page is still that of earlier inputs, because the server has not answered.
import { element } from "../dom.js";

const MESSAGES = /** @type {const} */ ([
  [1500, "Waiting for the server. The page still shows the results for your earlier inputs."],
  [
    8000,
    "The server has not answered, so the page still shows the results for your earlier inputs. " +
      "Your new inputs are kept, and the page will follow when the server answers.",
  ],
]);

export class Delay {
  root = element("p", { className: "lab-delay", role: "status" });
  /** @type {number[]} */
  #timers = [];

  /** @param {() => boolean} isFollowing whether a drag's frames keep the page current meanwhile */
  constructor(isFollowing) {
    this.isFollowing = isFollowing;
  }

  /** More changes do not start the wait again. */
  begin() {
    document.documentElement.setAttribute("aria-busy", "true");
    if (this.#timers.length) return;
    this.#timers = MESSAGES.map(([after, message]) =>
      setTimeout(() => (this.isFollowing() ? this.#restart() : this.#say(message)), after),
    );
  }

  #restart() {
    this.end();
    this.begin();
  }

  end() {
    document.documentElement.removeAttribute("aria-busy");
    for (const timer of this.#timers.splice(0)) clearTimeout(timer);
    this.#say("");
  }

  /** @param {string} message */
  #say(message) {
    this.root.textContent = message;
    document.documentElement.toggleAttribute("data-late", message !== "");
  }
}
