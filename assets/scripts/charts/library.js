// Loads plotly and the charts' look, once. A saved page has both already.
/** @import { Look } from "./types.js" */
/** @typedef {{plotly: typeof import("plotly.js"), look: Look}} Library */
import { element } from "../dom.js";

const page = /** @type {{Plotly?: Library["plotly"], chartLook?: Look}} */ (globalThis);
/** @type {Promise<Library> | undefined} */
let loading;

/** @param {string} path under assets/ */
export const assetUrl = (path) => new URL(`../../${path}`, import.meta.url).href;

/** @param {string} url */
export async function fetchText(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.text();
}

const newScript = () =>
  document.head.appendChild(element("script", { src: assetUrl("plotly.js") }));

/** @returns {Promise<Library["plotly"]>} */
function loadPlotly() {
  return new Promise((resolve, reject) => {
    // A lesson's document has asked for it already, with a script that stays until it has run.
    const script = document.getElementById("lab-plotly") ?? newScript();
    const failed = () => {
      script.remove();
      reject(new Error("plotly did not load"));
    };
    script.onload = () => (page.Plotly ? resolve(page.Plotly) : failed());
    script.onerror = failed;
  });
}

export function loadLibrary() {
  loading ??= Promise.all([
    page.Plotly ?? loadPlotly(),
    page.chartLook ?? fetchText(assetUrl("chart_look.json")).then(JSON.parse),
  ]).then(
    ([plotly, look]) => ({ plotly, look }),
    (error) => {
      loading = undefined;
      throw error;
    },
  );
  return loading;
}

/** @type {"none" | "software" | "hardware" | undefined} */
let support;

/** What draws 3-D pictures in this browser. */
export function webGL() {
  if (support) return support;
  const context = document.createElement("canvas").getContext("webgl");
  const names = context?.getExtension("WEBGL_debug_renderer_info");
  const renderer = names ? context?.getParameter(names.UNMASKED_RENDERER_WEBGL) : "";
  const isSoftware = /swiftshader|llvmpipe|software|basic render/i.test(renderer);
  support = !context ? "none" : isSoftware ? "software" : "hardware";
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return support;
}
