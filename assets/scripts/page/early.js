// On a first visit, draws the lesson from the page in its document, and only then starts Streamlit.
import { loadLibrary } from "../charts/library.js";
import { theApp } from "./app.js";
import { areSame, currentPath, currentTexts } from "./link.js";
import { ask } from "./live.js";
import { followTheme, keepThePath, start } from "./streamlit.js";

const LONGEST_HEAD_START_MS = 5000;

const early = /** @type {HTMLElement} */ (document.getElementById("lab-early"));
setTimeout(start, LONGEST_HEAD_START_MS);
addEventListener("lab-drawn", () => setTimeout(start), { capture: true, once: true });
followTheme();
keepThePath();
const given = JSON.parse(document.getElementById("lab-given")?.textContent ?? "");
const app = theApp(given.menu);
const opened = currentPath();
addEventListener("popstate", draw);
draw();
loadLibrary().catch(start); // the first chart will try again, and say if it fails

async function draw() {
  const [path, asked] = [currentPath(), currentTexts()];
  // A tour's step may veil the page, which only Streamlit's run knows.
  if (!early.isConnected || path !== opened || "tour" in asked) return start();
  const page =
    (areSame(asked, given.asked) && given.page) ||
    (await ask(path, asked, { whole: true }).then(JSON.parse, start));
  if (!page || !early.isConnected) return;
  if (!early.contains(app.lesson.root)) early.replaceChildren(...app.roots);
  app.show({ path, asked, page, tour: null, isEarly: true });
  if (!app.lesson.parts.rows.length) start();
}
