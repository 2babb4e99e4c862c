// A row of charts from the start of a drag until the next full draw.
/** @import { Options, Spec } from "./types.js" */
/** @import { ChartRow } from "./index.js" */
/** @import { Panel } from "./panel.js" */
import { loadLibrary, webGL } from "./library.js";

const SLOW = 100; // milliseconds: a 3-D plot that takes longer than this waits for the release

export class Hold {
  isOn = false;
  isInHand = false;
  /** @type {{key: string, level: number} | undefined} Where the pointer has taken a handle. */
  hand;
  /** @type {[Spec, Options] | undefined} A full draw that came while a handle was in hand. */
  deferred;
  /** @type {Spec | undefined} */
  #latest;
  #isNew = false;
  #solids = { isBusy: false, isBehind: false, cost: 0 };

  /** @param {ChartRow} row */
  constructor(row) {
    this.row = row;
  }

  /** @returns {Panel["handles"]["hands"]} */
  get hands() {
    const { row } = this;
    let [wasOn, hasMoved] = [false, false];
    return {
      grab: (name) => {
        [wasOn, hasMoved] = [this.isOn, false];
        this.begin();
        this.isInHand = true;
        row.hands?.grab(name);
      },
      lead: (key, level) => {
        this.hand = { key, level };
        row.repaint();
      },
      drag: (name, to) => {
        hasMoved = true;
        row.hands?.drag(name, to);
      },
      drop: (name) => {
        this.isInHand = false;
        row.hands?.drop(name);
        if (hasMoved || !this.isOn) return;
        // Nothing has changed, so no new spec will come unless an earlier drag still awaits one.
        if (this.deferred) row.show(...this.deferred);
        else if (!wasOn) row.show(row.spec, row.options);
      },
    };
  }

  begin() {
    this.isOn = true;
    if (!this.isInHand) this.hand = undefined;
  }

  end() {
    this.isOn = false;
    this.hand = this.#latest = undefined;
    this.#isNew = true;
  }

  /** @param {Spec} spec */
  offer(spec) {
    [this.isOn, this.#latest, this.#isNew] = [true, spec, true];
    this.row.repaint();
  }

  /** Hands the latest frame to the panels. One that cannot show it says that it is waiting. */
  deliver() {
    if (!this.#isNew) return;
    this.#isNew = false;
    const specs = this.#latest?.panels;
    this.row.panels.forEach((panel, i) => {
      const isPainted = panel.follow(specs?.[i]);
      const isSolid = Boolean(specs?.[i]?.layout.scene && panel.drawn?.figure.layout.scene);
      const follows = isPainted || (isSolid && webGL() === "hardware" && this.#solids.cost < SLOW);
      panel.root.toggleAttribute("data-waiting", Boolean(specs) && !follows);
      if (isSolid && follows) this.#redrawSolid(panel, i).catch(reportError);
    });
  }

  /**
   * By plotly, with its axes held, resting twice as long as it works so that the rest keeps up.
   * @param {Panel} panel
   * @param {number} index
   */
  async #redrawSolid(panel, index) {
    const solids = this.#solids;
    solids.isBehind = solids.isBusy;
    if (solids.isBusy) return;
    solids.isBusy = true;
    try {
      const { plotly } = await loadLibrary();
      const [spec, { drawn }] = [this.#latest?.panels[index], panel];
      if (!spec || !drawn) return;
      const held = this.row.spec.panels[index].layout;
      const annotations = spec.layout.scene?.annotations;
      const layout = { ...held, scene: held.scene && { ...held.scene, annotations } };
      const started = performance.now();
      await panel.draw(plotly, { ...spec, layout }, drawn.style, drawn.frame);
      for (const _ of [1, 2]) await new Promise(requestAnimationFrame); // until it is on screen
      solids.cost = performance.now() - started;
      await new Promise((resolve) => setTimeout(resolve, 2 * solids.cost));
    } finally {
      solids.isBusy = false;
      if (solids.isBehind && this.#latest) this.offer(this.#latest);
    }
  }
}
