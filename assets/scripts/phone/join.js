// /join: a student's phone follows the lecturer's step, and answers it.
import { element } from "../dom.js";
import { ballot } from "../room/ballot.js";
import { connect } from "../room/connection.js";
import { conclusion, line, refill, renderer } from "../room/elements.js";
import { deviceSecret } from "../room/secrets.js";
import { picture } from "../room/tally.js";
import { askForCode, codeInLink, main, notice, place, showTrouble } from "./frame.js";

/** @import {Asked, PhoneState, Recap} from "../room/types.js" */

const TITLE = "Join the class";
const IS_IN = "Your answer has been received. You can change it until the vote closes.";

/** @typedef {[kind: string, text: string]} Status */

const room = codeInLink();
const render = renderer(main);
const status = line("lab-status");
status.setAttribute("role", "status");

/** @type {(kind: string, text: string) => void} */
function say(kind, text) {
  status.dataset.kind = kind;
  status.textContent = text;
}

/** @type {(advice?: string) => Status} */
const accepted = (advice) => (advice ? ["fault", advice] : ["in", IS_IN]);

/** @type {(link: string) => string} The app then offers the way back. */
const inTheApp = (link) => `${link}${link.endsWith("?") ? "" : "&"}room=${room}`;

/** @param {ReturnType<typeof connect>} connection @param {PhoneState} state */
function show({ ask }, state) {
  const isStep = state.step >= 1 && state.step <= state.steps;
  place.textContent = isStep ? `${room} · ${state.step} of ${state.steps}` : room;
  const isDrawing = state.phase === "open" && state.question.kind === "sketch";
  document.body.classList.toggle("lab-drawing", isDrawing);
  if (state.phase === "lobby") {
    const waiting = line("", "The first question will appear here.");
    render(state, () => [notice("You have joined", line("lab-soft", state.title), waiting)]);
  } else if (state.phase === "recap") render(state, () => recap(state));
  else if (state.phase !== "open") render(state, () => closed(state));
  else {
    // Not built again on a reconnection, which would lose what is half typed or half drawn.
    render([state.step, state.round], () => opened(ask, state));
  }
}

/** @param {ReturnType<typeof connect>["ask"]} ask @param {Asked & {step: number}} state */
function opened(ask, state) {
  const { step, round, question, mine } = state;
  const shown = asked(state);
  /** What the server holds, and whether the screen now shows something else. */
  let [counted, isUnsent] = [mine ?? "", false];
  /** @type {Status} */
  let outcome = ["", round > 1 ? `Round ${round}: answer again.` : ""];
  if (question.kind === "talk") outcome = ["", "Think about it, or talk to your neighbour."];
  else if (mine) outcome = accepted(state.advice);

  function report() {
    if (isUnsent && question.kind === "sketch") {
      say("", counted ? "Your last sketch counts until you draw another." : "");
    } else if (isUnsent) {
      const still = counted ? ` Your answer is still ${counted}.` : "";
      say("unsent", `This number has not been sent.${still}`);
    } else say(...outcome);
  }

  /** @param {string} answer */
  async function give(answer) {
    [outcome, isUnsent] = [["waiting", "Sending…"], false];
    report();
    try {
      outcome = accepted(await ask("vote", { step, round, answer }));
      counted = answer;
      if (shown[0].isConnected) report();
    } catch (fault) {
      const still = counted && shown[0].isConnected ? " Your earlier answer still counts." : "";
      outcome = ["fault", `${/** @type {Error} */ (fault).message}${still}`];
      say(...outcome);
    }
  }

  /** @param {boolean} differs */
  function edit(differs) {
    isUnsent = differs;
    report();
  }

  report();
  scrollTo(0, 0);
  return [...shown, ...ballot(question, counted, give, edit), status];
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
    const none = ` You did not answer${state.round > 1 ? ` in round ${state.round}` : ""}.`;
    say("", `The vote has closed.${mine ? own : none} Look at the screen.`);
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
      shut(why) {
        document.body.classList.remove("lab-drawing");
        askForCode(TITLE, why);
      },
    },
  );
} else askForCode(TITLE);
