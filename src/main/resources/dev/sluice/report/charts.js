// A stack of charts with one horizontal axis, one zoom and one cursor.

class Stack {
  static made = 0;

  /** whole is the range of the axis; name(x) words a place on it. */
  constructor(whole, axisLabel, name, wholeNumbers = false) {
    const [from, to] = whole;
    this.whole = this.view = to > from ? whole : [from - 1, from + 1];
    Object.assign(this, {axisLabel, name, wholeNumbers, charts: [], key: `stack${Stack.made++}`});
    this.element = el("div", "stack");
    new ResizeObserver(() => requestAnimationFrame(() => this.fit())).observe(this.element);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change",
        () => this.charts.forEach(chart => chart.redraw(false, true)));
  }

  fit() {
    const width = this.element.clientWidth;
    for (const chart of this.charts) if (width && width !== chart.width) chart.setSize({width, height: chart.height});
  }

  zoom(from, to) {
    const view = [Math.max(from, this.whole[0]), Math.min(to, this.whole[1])];
    if (!(view[1] - view[0] > 1e-11 * Math.max(1e-3, Math.abs(view[1])))) return;
    this.view = view;
    [this.element.dataset.from, this.element.dataset.to] = view;
    for (const chart of this.charts) chart.setData([view, [0, 0]]);
  }

  reset() {
    this.zoom(...this.whole);
  }

  /** Scales the view about its middle, and moves it by a share of its width. */
  move(scale, shift) {
    const [from, to] = this.view;
    const width = Math.min((to - from) * scale, this.whole[1] - this.whole[0]);
    const start = (from + to - width) / 2 + shift * width;
    const kept = Math.max(this.whole[0], Math.min(start, this.whole[1] - width));
    this.zoom(kept, kept + width);
  }

  /**
   * Each panel has a title, keys, a height, paint(painter) and read(x). One with a vertical axis has
   * extent(from, to), the values that must be in view, and may name its line.
   */
  show(panels, marks = []) {
    this.charts.forEach(chart => chart.destroy());
    this.element.replaceChildren();
    this.charts = panels.map((panel, i) => this.chart(panel, marks, i === 0, i === panels.length - 1));
    this.zoom(...this.view);
  }

  infinities(panel) {
    const values = valuesIn([panel.line], ...this.view);
    return [-Infinity, Infinity].filter(value => values.includes(value));
  }

  /** The labels of a vertical axis. None is written where it could be taken for the height of an infinite value. */
  labels(panel, ticks) {
    if (!panel.extent) return ticks.map(() => "");
    const infinities = this.infinities(panel);
    const [low, high] = this.limits(panel);
    const misleads = y => infinities.includes(y < low ? -Infinity : y > high && Infinity);
    return ticks.map(y => misleads(y) ? "" : show(y, 9));
  }

  /** The least and the greatest finite value in view. */
  limits(panel) {
    let low = Infinity, high = -Infinity;
    for (const value of panel.extent?.(...this.view).filter(Number.isFinite) ?? []) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
    return [low, high];
  }

  range(panel) {
    const [low, high] = this.limits(panel);
    if (low > high) return [-1, 1];
    const room = high - low > 1e-10 * Math.max(Math.abs(high), 1e-4) ? (high - low) * 0.12 : Math.abs(high) * 0.1 || 1;
    const infinities = this.infinities(panel);
    const beyond = value => infinities.includes(value) ? 3 * room : room;
    return [low - beyond(-Infinity), high + beyond(Infinity)];
  }

  chart(panel, marks, first, last) {
    const readout = el("span", "readout");
    const holder = el("div", "panel", el("div", "caption", el("b", "", panel.title), panel.keys, readout));
    holder.setAttribute("role", "figure");
    holder.setAttribute("aria-label", panel.title);
    this.element.append(holder);
    const axis = {
      stroke: () => colour("quiet"), font: `11px ${FONT}`, ticks: {show: false},
      grid: {show: !!panel.extent, stroke: () => colour("grid"), width: 1},
    };
    const top = first && marks.length ? 20 : panel.extent ? 6 : 2;
    const tick = x => this.wholeNumbers && !Number.isInteger(x) ? "" : show(x, 13) + this.axisLabel;
    const chart = new uPlot({
      width: this.element.clientWidth || 800, height: panel.height + top + (last ? 26 : 4),
      padding: [top, 28, last ? 0 : 4, 0], legend: {show: false},
      scales: {x: {time: false, range: () => this.view}, y: {range: () => this.range(panel)}},
      series: [{}, {paths: () => null, points: {show: false}}],
      axes: [
        {...axis, size: last ? 26 : 0, space: 90, values: (_, ticks) => ticks.map(x => last ? tick(x) : "")},
        {...axis, size: 64, space: 18, values: (_, ticks) => this.labels(panel, ticks)},
      ],
      cursor: {
        y: false, points: {show: false}, drag: {x: true, y: false, setScale: false, dist: 4},
        sync: {key: this.key, filters: {pub: type => type === "mousemove" || type === "mouseleave"}},
        bind: {dblclick: () => () => this.reset()},
      },
      hooks: {
        draw: [drawn => this.paint(new Painter(drawn), panel, marks, first)],
        setCursor: [({cursor, posToVal}) => {
          const x = posToVal(cursor.left, "x");
          readout.textContent = cursor.left >= 0 ? panel.read(x) + (this.name ? `  at ${this.name(x)}` : "") : "";
        }],
        setSelect: [({select, posToVal, setSelect}) => {
          if (select.width < 4) return;
          this.zoom(posToVal(select.left, "x"), posToVal(select.left + select.width, "x"));
          setSelect({width: 0, height: 0}, false);
        }],
      },
    }, [this.view, [0, 0]], holder);
    return chart;
  }

  paint(painter, panel, marks, first) {
    const {pen, box} = painter;
    pen.save();
    if (first) painter.flags(marks);
    this.infinities(panel).forEach(value => painter.edge(value));
    pen.beginPath();
    pen.rect(box.left - 6 * painter.px, box.top, box.width + 12 * painter.px, box.height);
    pen.clip();
    // A mark lies under a line, since it is as wide as a peak of one sample, and over a strip.
    if (!panel.extent) panel.paint(painter);
    marks.forEach(mark => painter.mark(mark));
    if (panel.extent) panel.paint(painter);
    for (const {kind, time} of marks) if (kind === "violation" && panel.line) painter.ring(time, panel.line);
    pen.restore();
  }
}

/** Calls back once, when the element first comes near the screen or the page is printed. */
function whenSeen(element, action) {
  const once = () => {
    observer.disconnect();
    removeEventListener("beforeprint", once);
    action();
  };
  const observer = new IntersectionObserver(entries => entries.some(each => each.isIntersecting) && once(),
      {rootMargin: "400px"});
  observer.observe(element);
  addEventListener("beforeprint", once);
}

function valuesIn(lines, from, to) {
  return lines.filter(Boolean).flatMap(line => visible(line, from, to).map(point => point[1]));
}
