// Draws a spec from barrier_lab/kit/charts/view.py, and redraws it in place when it changes.
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

class View {
  constructor(host, bundleUrl) {
    Object.assign(this, { host, bundleUrl, panels: [], queue: Promise.resolve() });
    this.row = element("div", { className: "lab-panels" });
    const save = (textContent, act) =>
      element("button", { type: "button", textContent, onclick: () => act(this) });
    this.tools = element("div", { className: "lab-tools" }, save("Save image", saveImage));
    if (bundleUrl) this.tools.append(save("Save HTML", savePage));
    host.replaceChildren(this.row, this.tools);
    this.resizes = new ResizeObserver(() => host.clientWidth !== this.width && this.refresh());
    this.resizes.observe(host);
    this.themes = new MutationObserver(() => host.isConnected && isDark(host) !== this.dark && this.refresh());
    this.themes.observe(host.closest(".stApp") ?? document.body, { attributes: true });
  }

  // Draws are queued, and a burst of changes draws only the last.
  refresh() {
    if (this.waiting) return;
    this.waiting = true;
    this.host.dataset.drawn = "no";
    this.queue = this.queue.then(async () => {
      this.waiting = false;
      if (this.host.isConnected) await this.draw();
      if (!this.waiting) this.host.dataset.drawn = "yes";
    }).catch(reportError);
  }

  async draw() {
    const { spec, host } = this;
    Object.assign(this, { dark: isDark(host), width: host.clientWidth });
    this.palette = PALETTES[this.dark ? "dark" : "light"];
    host.style.setProperty("--lab-accent", this.palette.option);
    host.style.setProperty("--lab-paper", this.palette.paper);
    while (this.panels.length > spec.panels.length) this.removePanel();
    while (this.panels.length < spec.panels.length) {
      this.panels.push(new Panel());
      this.row.append(this.panels.at(-1).root);
    }
    this.row.dataset.count = spec.panels.length;
    this.placeScrubber(spec.scrubber);
    this.panels.forEach((panel, i) => panel.load(spec.panels[i], this.palette, spec.large));
    host.style.minHeight = "";
    await Promise.all(this.panels.map((panel) => panel.draw(this.scrubber?.frame ?? 0)));
    if (this.scrubber?.playWhenDrawn) this.scrubber.play();
  }

  placeScrubber(spec) {
    if (!spec) {
      this.host.append(this.tools);
      this.scrubber?.remove();
      this.scrubber = undefined;
      return;
    }
    if (!this.scrubber) {
      const move = () => this.scrubber && this.panels.forEach((panel) => panel.move(this.scrubber.frame));
      this.scrubber = new Scrubber(move, () => this.refresh());
      this.row.after(this.scrubber.root);
      this.scrubber.readout.after(this.tools);
    }
    this.scrubber.configure(spec);
  }

  removePanel() {
    const panel = this.panels.pop();
    Plotly.purge(panel.plot);
    panel.root.remove();
  }
}

window.BarrierCharts = {
  render(host, spec, bundleUrl) {
    host.view ??= new View(host, bundleUrl);
    host.view.spec = spec;
    host.view.refresh();
  },
  release({ view }) {
    if (!view) return;
    view.scrubber?.remove();
    view.resizes.disconnect();
    view.themes.disconnect();
    while (view.panels.length) view.removePanel();
  },
};
