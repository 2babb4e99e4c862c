// What is cut off, shrunk or covered among the texts of the charts on show.

// The painter's labels exist only as pixels, so they are noted as they are written.
const pens = CanvasRenderingContext2D.prototype;
const { clearRect, fillText } = pens;
const painted = new WeakMap();
pens.clearRect = function (...area) {
  painted.set(this.canvas, []);
  clearRect.apply(this, area);
};
pens.fillText = function (text, x, y) {
  const [width, height] = [this.measureText(text).width, Number.parseFloat(this.font)];
  painted.get(this.canvas)?.push({ text, x: x - width / 2, y: y - height / 2, width, height });
  fillText.call(this, text, x, y);
};

const overlap = (a, b) =>
  Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
  Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
const shrunk = ({ x, y, width, height }, across, down) =>
  new DOMRect(x + across, y + down, width - 2 * across, height - 2 * down);

function textsIn(panel, frame) {
  const drawn = [...panel.querySelectorAll(".lab-plot text")]
    .filter((each) => each.textContent.trim())
    .filter((each) => each.checkVisibility({ visibilityProperty: true, opacityProperty: true }))
    .map((each) => ({
      text: each.textContent,
      box: shrunk(each.getBoundingClientRect(), 0, 2),
      transform: each.getAttribute("transform") ?? "",
    }));
  const labels = painted.get(panel.querySelector(".lab-stack > canvas")) ?? [];
  const placed = labels.map(({ text, x, y, width, height }) => ({
    text,
    box: new DOMRect(frame.x + x, frame.y + y, width, height),
    transform: "",
  }));
  return [...drawn, ...placed];
}

function knobsIn(panel) {
  return [...panel.querySelectorAll(".lab-grip:not([hidden])")].map((grip) => {
    const unseen = grip.dataset.on === "point" ? [0, 9] : [6, 11];
    const target = grip.querySelector(".lab-knob").getBoundingClientRect();
    const box = shrunk(target, ...(grip.dataset.axis === "x" ? unseen : unseen.reverse()));
    return { text: `the handle of ${grip.dataset.name}`, box };
  });
}

function* faultsIn(panel) {
  const frame = panel.querySelector(".lab-plot").getBoundingClientRect();
  const texts = textsIn(panel, frame);
  const level = texts.filter(({ transform }) => !/rotate\((?!0[,)]|-?90)/.test(transform));
  for (const { text, box, transform } of texts) {
    const room = [box.left - frame.left, frame.right - box.right];
    room.push(box.top - frame.top, frame.bottom - box.bottom);
    if (Math.min(...room) < -2) yield `${text} is cut`;
    if (Number(/scale\(([\d.]+)/.exec(transform)?.[1]) < 0.75) yield `${text} is shrunk`;
  }
  for (const [index, { text, box }] of level.entries()) {
    for (const other of [...level.slice(index + 1), ...knobsIn(panel)]) {
      if (overlap(box, other.box)) yield `${text} meets ${other.text}`;
    }
  }
}

window.hiddenLabels = () => [
  ...[...document.querySelectorAll(".lab-panel:not([data-solid])")].flatMap((panel) => [
    ...faultsIn(panel),
  ]),
  ...[...document.querySelectorAll(".lab-parts :is(p, .math.block, .katex-display)")]
    .filter((each) => each.scrollWidth > each.clientWidth + 3)
    .map((each) => `${each.textContent.slice(0, 30)} is too wide`),
];
