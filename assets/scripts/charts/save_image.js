// A row of charts as one picture, under its title and contract.
/** @import { Style } from "./types.js" */
/** @import { ChartRow } from "./index.js" */
import { download, element } from "../dom.js";
import { loadLibrary } from "./library.js";
import { Panel } from "./panel.js";
import { styleOf } from "./style.js";

const DENSITY = 2;
const MARGIN = 16;
const LEAST_WIDTH = 560;
// An SVG drawn as an image cannot reach the page's web font, and a legend measured in one font
// and drawn in another is clipped.
const FONT = "Helvetica, Arial, sans-serif";

/**
 * @param {string} text
 * @param {(line: string) => boolean} fits
 */
export function wrapped(text, fits) {
  /** @type {string[]} */
  const lines = [];
  for (const word of text.split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length && fits(longer)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines;
}

/**
 * One chart drawn afresh off screen, as the reader has zoomed or turned it.
 * @param {ChartRow} row
 * @param {number} index
 * @param {Style} style
 */
async function pictureOf(row, index, style) {
  const { plotly } = await loadLibrary();
  const [shown, spec, frame] = [
    row.panels[index],
    row.spec.panels[index],
    row.scrubber?.frame ?? 0,
  ];
  const width = Math.max(shown.plot.size.width, LEAST_WIDTH);
  const height = Math.max(...row.spec.panels.map((each) => each.height), shown.plot.size.height);
  const idle = () => {};
  const panel = new Panel({
    grab: idle,
    drag: idle,
    drop: idle,
    lead: idle,
    moved: idle,
    reset: idle,
  });
  panel.density = () => DENSITY;
  panel.plot.viewpoint = structuredClone(shown.plot.viewpoint);
  panel.root.style.cssText = `position: fixed; top: 0; right: 200vw; width: ${width}px`;
  panel.reserve(spec, height);
  document.body.append(panel.root);
  try {
    await panel.draw(plotly, spec, style, frame);
    panel.paint(frame);
    const size = { width, height, scale: DENSITY };
    const src = await plotly.toImage(panel.plot.bare(), { format: "png", ...size });
    const image = element("img", { src });
    await image.decode();
    return { width, height, title: spec.title ?? "", layers: [image, panel.canvas] };
  } finally {
    panel.dispose();
  }
}

/** @param {ChartRow} row */
export async function saveImage(row) {
  const { look } = await loadLibrary();
  const own = styleOf(look, row.host, row.options);
  const style = { ...own, font: FONT, narrow: false, fontSize: Math.max(own.fontSize - 1, 14) };
  const pictures = await Promise.all(row.panels.map((_, i) => pictureOf(row, i, style)));
  const columns = pictures.length === 4 ? 2 : pictures.length;
  const width = pictures.slice(0, columns).reduce((sum, each) => sum + each.width + MARGIN, MARGIN);
  const canvas = element("canvas");
  const pen = canvas.getContext("2d");
  if (!pen) return;

  /** @type {(() => void)[]} Drawn once the height is known. */
  const steps = [];
  /** @type {(text: string, size: number, bold: boolean, x: number, y: number, room: number) => number} */
  const paragraph = (text, size, bold, x, y, room) => {
    const font = `${bold ? "bold" : ""} ${size}px ${FONT}`;
    pen.font = font;
    const lines = wrapped(text, (line) => pen.measureText(line).width <= room);
    steps.push(() => {
      pen.font = font;
      pen.fillStyle = String(style.palette[bold ? "ink" : "muted"]);
      for (const [i, line] of lines.entries()) pen.fillText(line, x, y + size * (1.4 * i + 1));
    });
    return y + 1.4 * size * lines.length;
  };
  const { title = "", contract = "", name = "chart" } = row.options;
  const room = width - 2 * MARGIN;
  let top = paragraph(title, style.fontSize + 7, true, MARGIN, MARGIN, room);
  top = paragraph(contract, style.fontSize, false, MARGIN, top, room) + MARGIN / 2;
  for (let first = 0; first < pictures.length; first += columns) {
    const line = pictures.slice(first, first + columns);
    const lefts = line.map((_, i) =>
      line.slice(0, i).reduce((x, p) => x + p.width + MARGIN, MARGIN),
    );
    const under = Math.max(
      ...line.map((each, i) =>
        paragraph(each.title, style.fontSize, true, lefts[i], top, each.width),
      ),
    );
    line.forEach(({ layers, width, height }, i) => {
      for (const layer of layers)
        steps.push(() => pen.drawImage(layer, lefts[i], under, width, height));
    });
    top = under + line[0].height + MARGIN / 2;
  }
  if (row.scrubber) {
    const { title, readout, caption } = row.scrubber;
    const place = `${title.textContent}: ${readout.textContent}. ${caption.textContent}`;
    top = paragraph(place, style.fontSize, false, MARGIN, top, room);
  }

  Object.assign(canvas, { width: DENSITY * width, height: DENSITY * (top + MARGIN) });
  pen.scale(DENSITY, DENSITY);
  pen.fillStyle = String(style.palette.paper);
  pen.fillRect(0, 0, canvas.width, canvas.height);
  for (const step of steps) step();
  canvas.toBlob((blob) => blob && download(blob, `${name}.png`));
}
