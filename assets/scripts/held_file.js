// The tab's half of barrier_lab/web/held_files.py: it keeps the token of the reader's price file.
import { textStore } from "./store.js";

const store = textStore("barrier-lab-file-token", () => sessionStorage);

/** @param {import("./page/types.js").Component<string | null>} component */
export default function ({ data, setStateValue }) {
  const token = store.read().text;
  if (data) store.write(data);
  else if (data === "") store.clear();
  // The nonce makes each report a change, even to a restarted server that lost the last one.
  else if (token) setStateValue("report", { token, nonce: Math.random() });
}
