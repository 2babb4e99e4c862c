// The tab's half of barrier_lab/web/held_files.py: it keeps the token of each file of the reader's.
import { textStore } from "./store.js";

// Streamlit sends a text only when the reader leaves it, so a reload would lose what was pasted.
document.addEventListener("paste", ({ target }) => {
  if (!(target instanceof HTMLTextAreaElement)) return;
  if (target.closest('[class*="st-key-pasted-quotes"]')) setTimeout(() => target.blur());
});

/** @param {import("./page/types.js").Component<{ kind: string, token: string | null }>} component */
export default function ({ data, setStateValue }) {
  const name = data.kind === "closes" ? "file" : data.kind;
  const store = textStore(`barrier-lab-${name}-token`, () => sessionStorage);
  const token = store.read().text;
  if (data.token) store.write(data.token);
  else if (data.token === "") store.clear();
  // The nonce makes each report a change, even to a restarted server that lost the last one.
  else if (token) setStateValue("report", { token, nonce: Math.random() });
}
