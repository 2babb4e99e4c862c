// Tells the study plan which views the reader has opened, as only the browser knows that.
import { Visits } from "./page/visits.js";

/** @type {AbortController | undefined} */
let listening;

/**
 * @param {object} component
 * @param {string | null} component.data What the server last heard.
 * @param {(name: string, value: string) => void} component.setStateValue
 */
export default function ({ data, setStateValue }) {
  const report = () => {
    const visits = new Visits();
    const marks = [...visits.lessons].flatMap(([path, { seen }]) =>
      [...seen, ...(visits.isDone(path) ? [""] : [])].map((view) => `${path}:${view}`),
    );
    if (marks.join(" ") !== (data ?? "")) setStateValue("seen", marks.join(" "));
  };
  // Streamlit calls this again for new data, and cleans up only after the last call.
  listening?.abort();
  const own = new AbortController();
  listening = own;
  // Another tab may open a view, and the menu's button clears the marks.
  for (const type of ["storage", "pageshow", "click"]) {
    addEventListener(type, report, { signal: own.signal });
  }
  report();
  return () => own.abort();
}
