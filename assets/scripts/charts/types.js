// The shapes of what barrier_lab/kit/charts/chart_json.py sends, and of the part of plotly that it uses.

/**
 * @typedef {"x" | "y"} Axis
 * @typedef {number | string} Datum
 * @typedef {ArrayLike<Datum>} Column
 * @typedef {[number, number]} Pair
 * @typedef {{left: number, top: number, width: number, height: number}} Box
 * @typedef {{color?: string, width?: number, dash?: string, shape?: string}} Stroke
 * @typedef {{x: number, y: number, z: number}} Vector
 * @typedef {{eye: Vector, center?: Vector, up?: Vector}} Camera
 */

/**
 * @typedef {object} Trace With its arrays unpacked, at one frame of the scrubber.
 * @property {string} type
 * @property {string} [name]
 * @property {Column} x
 * @property {Column} y
 * @property {ArrayLike<number>[]} [z]
 * @property {string} [mode]
 * @property {Stroke} [line]
 * @property {string} [fill]
 * @property {string} [fillcolor]
 * @property {string} [stackgroup]
 * @property {number} [opacity]
 * @property {boolean} [cliponaxis]
 * @property {boolean} [showscale]
 * @property {boolean | "legendonly"} [visible]
 * @property {{color?: string | string[], size?: number | ArrayLike<number>,
 *   symbol?: string | string[], opacity?: number, line?: Stroke}} [marker]
 * @property {{array: ArrayLike<number>, color?: string}} [error_y]
 * @property {string | string[]} [text]
 * @property {string | string[]} [textposition]
 * @property {{color?: string, size?: number}} [textfont]
 * @property {"h" | "v"} [orientation]
 * @property {number | ArrayLike<number>} [base]
 * @property {number | ArrayLike<number>} [width]
 * @property {[number, string][]} [colorscale]
 * @property {number} [zmin]
 * @property {number} [zmax]
 * @property {{start: number}} [contours]
 */

/**
 * @typedef {{x0: Datum, x1: Datum, y0: Datum, y1: Datum, xref?: string, yref?: string,
 *   type: string, line?: Stroke, fillcolor?: string, layer?: string, opacity?: number}} Shape
 * @typedef {{text: string, x: Datum, y: Datum, xref?: string, yref?: string, xanchor?: string,
 *   yanchor?: string, showarrow?: boolean, ax?: number, ay?: number, xshift?: number,
 *   yshift?: number, font?: {color?: string, size?: number}, opacity?: number}} Note
 * @typedef {{axis: Axis, level: number, up: boolean}} Past The dead side of a barrier.
 * @typedef {{title: {text: string, font?: {size: number}}, type?: string, range?: Datum[],
 *   autorange?: boolean | string, categoryarray?: string[], tickfont?: {size?: number,
 *   color?: string}, nticks?: number, fixedrange?: boolean}} AxisLayout
 * @typedef {{xaxis: AxisLayout, yaxis: AxisLayout, zaxis: AxisLayout, camera: Camera,
 *   annotations?: Note[]}} Solid
 * @typedef {{xaxis: AxisLayout, yaxis: AxisLayout, scene?: Solid, shapes?: Shape[],
 *   annotations?: Note[], meta?: Past[], barmode?: string, bargap?: number}} Layout
 */

/**
 * @typedef {{name: string, axis: Axis, level: number, colour: string, at: number | null,
 *   scale: number, offset: number}} Grip
 * @typedef {{value: number, low: number, high: number, step: number, label: string,
 *   whole?: boolean}} Limits
 * @typedef {Record<string, Limits>} Movable
 * @typedef {{grab(name: string): void, drag(name: string, value: number): void,
 *   drop(name: string): void}} Hands
 */

/**
 * @typedef {{data: {name?: string}[], layout: Layout, alt: string, title: string | null, height: number,
 *   grips: Grip[], given: number[], isGiven?: boolean, flat: PanelSpec | null}} PanelSpec
 * @typedef {{title: string, labels: string[], start: number, captions: string[], seconds: number,
 *   autoplay: boolean, name: string}} ScrubberSpec
 * @typedef {{panels: PanelSpec[], scrubber: ScrubberSpec | null, still?: number}} Spec `still` is
 *   the frame to show if there is no scrubber.
 * @typedef {{large?: boolean, veiled?: boolean, title?: string, contract?: string, name?: string,
 *   movable?: Movable, minHeight?: number, maxHeight?: number, isCramped?: boolean,
 *   frame?: number}} Options
 */

/**
 * @typedef {Record<string, string | string[]>} Palette
 * @typedef {{palettes: Record<"light" | "dark", Palette>, past: string, layout: object,
 *   axis: object}} Look assets/chart_look.json
 * @typedef {{look: Look, palette: Palette, font: string, fontSize: number, large: boolean,
 *   narrow: boolean, veiled: boolean}} Style
 * @typedef {{traces: Trace[], layout: Layout, grips: Grip[]}} Figure Themed and ready to draw.
 */

/**
 * @typedef {object} Scale Pixels count from the panel's top left corner.
 * @property {string} type
 * @property {Pair} ends The values at the two ends of the axis.
 * @property {(value: Datum) => number} toNumber A category's index, or a date's milliseconds.
 * @property {(value: Datum) => number} toPixel
 * @property {(pixel: number) => number} toValue
 * @typedef {{box: Box, x: Scale, y: Scale}} Stage
 * @typedef {{pen: CanvasRenderingContext2D, style: Style} & Stage} Easel
 */

export {};
