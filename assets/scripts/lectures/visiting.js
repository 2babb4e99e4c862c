// A student who has left /join to explore: the way back, and word of the next question.
import { element } from "../dom.js";
import { set } from "../page/moves.js";
import { connect } from "../room/connection.js";
import { button, line } from "../room/elements.js";
import { deviceSecret } from "../room/secrets.js";

/** @import {PhoneState} from "../room/types.js" */

/**
 * @param {HTMLElement} bar
 * @param {string} room
 */
export function visit(bar, room) {
  const news = line("lab-tour-place");
  news.setAttribute("role", "status");
  const href = `join?${new URLSearchParams({ room })}`;
  const back = element("a", { href, className: "lab-button" }, "Back to the class");
  const leave = button("Leave", () => set({ room: null, tour: null, step: null }), "lab-quiet");
  bar.replaceChildren(news, leave, back);
  return connect(
    { role: "phone", room, secret: deviceSecret() },
    {
      hear(/** @type {PhoneState} */ state) {
        const isAsked = state.phase === "open" && state.mine === null;
        news.textContent = isAsked ? "A question is open" : "Exploring";
        back.classList.toggle("lab-main", isAsked);
      },
      trouble() {},
      shut(why) {
        news.textContent = why;
      },
    },
  );
}
