// On a first visit, draws the lesson from the live route while Streamlit is still starting.
import { preloadPlotly } from "../charts/index.js";
import { theApp } from "./app.js";
import { currentPath, currentTexts } from "./link.js";
import { ask } from "./live.js";
import { followTheme } from "./streamlit.js";

const early = /** @type {HTMLElement} */ (document.getElementById("lab-early"));
const [path, asked] = [currentPath(), currentTexts()];
followTheme();
const app = theApp(JSON.parse(early.dataset.menu ?? ""));
preloadPlotly();
// A tour's step may veil the page, which only Streamlit's run knows.
if (!("tour" in asked)) {
  ask(path, asked, { whole: true }).then(
    (page) => {
      if (!early.isConnected) return;
      early.replaceChildren(...app.roots);
      app.show({ path, asked, page: JSON.parse(page), tour: null, isEarly: true });
    },
    () => {},
  );
}
