// /join: a student's phone follows the lecturer's step, and answers it.
import { element } from "../dom.js";
import { ballot } from "../room/ballot.js";
import { conclusion, keeper, line, refill } from "../room/bits.js";
import { connect } from "../room/connection.js";
import { deviceSecret } from "../room/secrets.js";
import { picture } from "../room/tally.js";
import { askForCode, codeInLink, main, notice, place, showTrouble } from "./frame.js";

/** @import {Asked, PhoneState, Recap} from "../room/types.js" */

const TITLE = "Join the class";
const IS_IN = "Your answer is in. You can change it until the vote closes.";
const room = codeInLink();
const render = keeper(main);
const status = line("lab-status");
status.setAttribute("role", "status");

/** @type {(kind: string, text: string) => void} */
function say(kind, text) {
  status.dataset.kind = kind;
  status.textContent = text;
}

/** @param {string} [advice] */
const acknowledge = (advice) => (advice ? say("fault", advice) : say("in", IS_IN));

/** @type {(link: string) => string} The app then offers the way back. */
const inTheApp = (link) => `${link}${link.endsWith("?") ? "" : "&"}room=${room}`;

/** @param {ReturnType<typeof connect>} connection @param {PhoneState} state */
function show({ ask }, state) {
  const isStep = state.step >= 1 && state.step <= state.steps;
  place.textContent = isStep ? `${room} · ${state.step} of ${state.steps}` : room;
  if (state.phase === "lobby") {
    const waiting = line("", "The first question will appear here.");
    render(state, () => [notice("You are in", line("lab-soft", state.title), waiting)]);
  } else if (state.phase === "recap") render(state, () => recap(state));
  else if (state.phase !== "open") render(state, () => closed(state));
  else {
    // Not built again on a reconnection, which would lose what is half typed or half drawn.
    render([state.step, state.round], () => {
      const shown = asked(state);
      /** @param {string} answer */
      const give = (answer) => {
        say("waiting", "Sending…");
        ask("vote", { step: state.step, round: state.round, answer }).then(
          (advice) => shown[0].isConnected && acknowledge(advice),
          (fault) => say("fault", fault.message),
        );
      };
      const again = state.round > 1 ? `Round ${state.round}: answer again.` : "";
      if (state.question.kind === "talk") say("", "Think it over, or talk to your neighbour.");
      else if (state.mine) acknowledge(state.advice);
      else say("", again);
      scrollTo(0, 0);
      return [...shown, ...ballot(state.question, state.mine ?? "", give), status];
    });
  }
}

/** @param {Asked} state */
function asked({ question }) {
  return [element("h1", {}, question.text), line("lab-terms-line", question.contract)];
}

/** @param {Asked} state */
function closed(state) {
  const { question, key, mine, said, verdict, view } = state;
  const shown = [...asked(state), ...picture(question, null, key, mine ?? "")];
  if (!key || !view) {
    const own = said ? ` ${said}` : "";
    say("", `The vote has closed.${mine ? own : " You did not answer."} Look at the screen.`);
    return [...shown, status];
  }
  const explore = element(
    "a",
    { href: inTheApp(view), className: "lab-button" },
    "Explore this chart",
  );
  return [...shown, conclusion(key, verdict, question.kind === "choice"), explore];
}

/** @param {Recap} state */
function recap({ isEnded, score, recap: rows }) {
  const items = rows.map(({ question, key, link, isRight }) =>
    element(
      "li",
      {},
      element("a", { href: isEnded ? link : inTheApp(link) }, question),
      conclusion(key, isRight === null ? null : { isRight, remark: "" }),
    ),
  );
  const title = element("h1", {}, isEnded ? "The class has ended" : "Recap");
  return [title, line("lab-result", score), element("ol", { className: "lab-recap" }, ...items)];
}

if (room) {
  refill(main, notice("Joining…"));
  const connection = connect(
    { role: "phone", room, secret: deviceSecret() },
    {
      hear: (/** @type {PhoneState} */ state) => show(connection, state),
      trouble: showTrouble,
      shut: (why) => askForCode(TITLE, why),
    },
  );
} else askForCode(TITLE);
