// Lines across a chart, and the shading past a barrier.
/** @import { Axis, Datum, Easel, Past, Shape, Stage } from "../types.js" */
import { colourOf } from "../colours.js";
import { clamp, spanOf } from "../scale.js";
import { clipped, stroke } from "./pen.js";

/**
 * @param {Stage} stage
 * @param {Axis} axis
 * @param {Datum} value
 * @param {string} [reference] "paper" if the value is a share of the box
 */
export function pixelOf(stage, axis, value, reference) {
  if (reference !== "paper") return stage[axis].toPixel(value);
  const { left, top, width, height } = stage.box;
  return axis === "x" ? left + Number(value) * width : top + (1 - Number(value)) * height;
}

/**
 * Out to the end of the axis. As a plotly shape, this shading would stretch the axis.
 * @param {Easel} easel
 * @param {Past[]} barriers
 */
export function paintPast(easel, barriers) {
  const { pen, box, style } = easel;
  pen.fillStyle = colourOf(style.look.past, style.palette);
  for (const { axis, level, up } of barriers) {
    const scale = easel[axis];
    const from = clamp(scale.toPixel(level), ...spanOf(box, axis));
    const size = scale.toPixel((up ? Math.max : Math.min)(...scale.ends)) - from;
    if (axis === "x") pen.fillRect(from, box.top, size, box.height);
    else pen.fillRect(box.left, from, box.width, size);
  }
}

/**
 * @param {Easel} easel
 * @param {Shape[]} shapes
 */
export function paintShapes(easel, shapes) {
  const { pen } = easel;
  clipped(easel, () => {
    for (const shape of shapes) {
      const [x0, x1] = [shape.x0, shape.x1].map((x) => pixelOf(easel, "x", x, shape.xref));
      const [y0, y1] = [shape.y0, shape.y1].map((y) => pixelOf(easel, "y", y, shape.yref));
      pen.globalAlpha = shape.opacity ?? 1;
      pen.beginPath();
      if (shape.type === "rect") {
        pen.rect(x0, y0, x1 - x0, y1 - y0);
        pen.fillStyle = shape.fillcolor ?? "transparent";
        pen.fill();
      } else {
        pen.moveTo(x0, y0);
        pen.lineTo(x1, y1);
      }
      stroke(pen, shape.line);
    }
  });
}
