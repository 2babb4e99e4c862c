// Parts of a scene, among Streamlit's widgets.
import { Parts } from "./parts.js";

/** @type {WeakMap<HTMLElement, Parts>} */
const mounted = new WeakMap();
const nothing = () => {};

/** @param {import("./types.js").Component<string>} component */
export default function ({ parentElement, data }) {
  const handles = { grab: nothing, drag: nothing, drop: nothing };
  const parts = mounted.get(parentElement) ?? new Parts({ handles, longer: nothing });
  mounted.set(parentElement, parts);
  if (!parts.root.isConnected) parentElement.append(parts.root);
  const large = "present" in document.documentElement.dataset;
  const title = document.querySelector("h1")?.textContent ?? "";
  parts.show(JSON.parse(data), {
    large,
    veiled: false,
    title,
    contract: "",
    name: "chart",
    movable: {},
  });
  // Streamlit may run this between updates too, so only parts that have left the page are freed.
  return () => setTimeout(() => parts.root.isConnected || parts.clear(), 200);
}
