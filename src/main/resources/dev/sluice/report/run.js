// The plots of one run, as seen by one requirement at a time.

const NO_REQUIREMENT = {reads: [], bands: [], marks: []};
const OTHERS_AT_FIRST = 3;

function readPlot(index) {
  const source = document.getElementById(`plot-${index}`);
  if (!source) return null;
  const plot = JSON.parse(source.textContent, (key, value) => key === "values" ? value.map(number) : value);
  // A log's column of times only repeats the axis.
  const isAxis = ({name, times, values}) => name === "time" && values.every((value, i) => value === times[i]);
  const omitted = plot.omitted.filter(name => name !== "time");
  return {...plot, omitted, signals: plot.signals.filter(each => !isAxis(each))};
}

class RunView {
  constructor(scenario, plot) {
    Object.assign(this, {scenario, plot, hues: new Map()});
    this.stack = new Stack([plot.begin, plot.end], " s", time => `${show(time, 7)} s`);
    this.choice = el("select", "", scenario.requirements.map(each => el("option", "", `${SIGNS[each.verdict]} ${each.text}`)));
    this.choice.setAttribute("aria-label", "The requirement that is plotted");
    this.choice.hidden = !scenario.requirements.length;
    this.choice.selectedIndex = Math.max(0, [
      each => each.verdict === "fail" && this.violationOf(each) !== undefined,
      each => each.verdict === "fail", each => each.verdict !== "pass",
      each => this.violationOf(each) !== undefined, each => this.plotOf(each).timeline,
    ].map(test => scenario.requirements.findIndex(test)).find(index => index >= 0) ?? 0);
    this.choice.addEventListener("change", () => this.draw());
    this.more = button("", "", () => { this.all = true; this.draw(); });
    this.more.hidden = true;
    this.element = el("section", "run", this.sweptValue(), this.tools(), this.stack.element, this.more, el("p", "quiet", this.footnote()));
    whenSeen(this.element, () => this.draw());
  }

  /** Which of a sweep's runs this is: the first with the worst verdict, or else the nearest pass. */
  sweptValue() {
    const {sweep} = this.scenario;
    if (!sweep) return null;
    const worst = ["error", "fail", "inconclusive"].map(verdict => sweep.points.find(each => each.verdict === verdict))
        .find(Boolean);
    const margin = point => number(point.robustness ?? "inf");
    const {value, verdict} = worst ?? sweep.points.reduce((best, each) => margin(each) < margin(best) ? each : best);
    return el("p", "swept", `The run with ${sweep.name ? `${sweep.name} = ${value}` : `a period of ${value} s`}, `,
        worst ? `the first value with the verdict ${verdict}:` : "the nearest pass:");
  }

  tools() {
    const moves = [["←", "Earlier", 1, -0.5], ["→", "Later", 1, 0.5], ["+", "Zoom in", 0.5, 0], ["−", "Zoom out", 2, 0]];
    return el("div", "tools", this.choice,
        moves.map(([sign, title, scale, shift]) =>
          Object.assign(button("", sign, () => this.stack.move(scale, shift)), {title, ariaLabel: title})),
        button("whole", "Whole run", () => this.stack.reset()),
        button("export", this.plot.thinned ? "Export CSV (thinned)" : "Export CSV",
            () => saveCsv(this.plot, this.scenario.name)));
  }

  footnote() {
    const {samples, thinned, omitted} = this.plot;
    return [
      counted(samples, "sample"),
      thinned ? ", thinned with their peaks kept; sluice check --csv writes them all. " : ". ",
      omitted.length ? `There was no room for ${omitted.join(", ")}. ` : "",
      "Drag to zoom, and double-click for the whole run. Dots are samples.",
    ];
  }

  plotOf(requirement) {
    return this.plot.requirements.find(each => each.line === requirement?.line) ?? NO_REQUIREMENT;
  }

  violationOf(requirement) {
    const time = this.plotOf(requirement).marks.find(mark => mark.kind === "violation")?.time;
    // In a sweep, the violation that a requirement reports may lie in another run.
    return time ?? (this.scenario.sweep ? undefined : requirement?.violation?.time ?? undefined);
  }

  /** Shows the violation with what led to it, and a dozen samples to either side. */
  zoomTo(requirement) {
    this.choice.selectedIndex = this.scenario.requirements.indexOf(requirement);
    this.draw();
    const {begin, end, samples} = this.plot;
    const times = [this.violationOf(requirement), ...this.plotOf(requirement).marks.map(mark => mark.time)];
    const [first, last] = [Math.min(...times), Math.max(...times)];
    const room = Math.max((end - begin) / Math.max(samples / 12, 8), (last - first) / 4);
    this.stack.zoom(first - room, last + room);
    this.element.scrollIntoView({block: "nearest"});
  }

  draw() {
    const requirement = this.scenario.requirements[this.choice.selectedIndex];
    const {reads, bands, margin, marks, timeline} = this.plotOf(requirement);
    const {signals, strips} = this.plot;
    const ranges = timeline?.ranges ?? [];
    const read = each => reads.includes(each.name) || [...bands, ...ranges].some(band => band.signal === each.name);
    const others = [...strips, ...signals].filter(each => !read(each));
    const hidden = this.all ? [] : others.slice(OTHERS_AT_FIRST);
    const bandsOf = name => [...bands, ...ranges].filter(band => band.signal === name);
    const allowed = timeline ? "allowed by the specification" : "allowed";
    const unmatched = [...new Set([...bands, ...ranges].map(band => band.signal))]
        .filter(name => ![...signals, ...strips].some(each => each.name === name));
    const time = this.violationOf(requirement);
    const unmarked = time !== undefined && !marks.some(mark => mark.kind === "violation");
    this.stack.show([
      ...signals.filter(read).map(each => this.signal(each, bandsOf(each.name), allowed, 170)),
      ...strips.filter(each => !hidden.includes(each)).map(each => this.strip(each, each.name, timeline && "concrete")),
      timeline?.modes.spans.length && this.strip(timeline.modes, "specification", "abstract: the modes that it allowed", timeline.boundaries),
      ...unmatched.map(name => this.signal({name, times: [], values: []}, bandsOf(name), allowed, 110)),
      margin?.times.length && this.margin(margin, time !== undefined),
      ...signals.filter(each => !read(each) && !hidden.includes(each)).map(each => this.signal(each, [], "", 90)),
    ].filter(Boolean), unmarked ? [...marks, {kind: "violation", time}] : marks);
    this.more.hidden = !hidden.length;
    this.more.textContent = `Show ${counted(hidden.length, "more signal")}`;
  }

  signal(series, bands, allowed, height) {
    const sides = bands.flatMap(band => [band.lower, band.upper]);
    const side = (line, time, open) => line ? valueAt(line, time) : open;
    const limits = time => bands.map(band => [side(band.lower, time, -Infinity), side(band.upper, time, Infinity)])
        .filter(pair => !pair.some(Number.isNaN)).map(([low, high]) => `  (allowed ${show(low)} to ${show(high)})`);
    return {
      title: series.name, height, line: series,
      keys: bands.length > 0 && el("span", "key", el("i", "band"), allowed),
      // Zoomed in, a limit that is far away would flatten the line.
      extent: (from, to) => {
        const own = valuesIn([series], from, to).filter(Number.isFinite);
        const limit = valuesIn(sides, from, to);
        if (!own.length || to - from >= this.plot.end - this.plot.begin) return [...own, ...limit];
        const [low, high] = [Math.min, Math.max].map(pick => own.reduce((a, b) => pick(a, b)));
        const reach = high - low || Infinity;
        const broken = bands.flatMap(band => [
          ...valuesIn([band.lower], from, to).filter(value => value > low - reach),
          ...valuesIn([band.upper], from, to).filter(value => value < high + reach)]);
        return [low, high, ...broken];
      },
      read: time => show(valueAt(series, time)) + limits(time).join(""),
      paint: painter => {
        bands.forEach(band => painter.band(band));
        painter.line(series, "signal");
        painter.instants(this.plot.instants, series);
      },
    };
  }

  hueOf(label) {
    if (!this.hues.has(label)) this.hues.set(label, HUES[this.hues.size % HUES.length]);
    return this.hues.get(label);
  }

  strip(strip, title, remark, boundaries = []) {
    const keys = [...new Set(strip.spans.flatMap(span => span.labels))].slice(0, HUES.length).map(label => {
      const swatch = el("i");
      swatch.style.background = `${this.hueOf(label)}73`;
      return el("span", "key", swatch, label);
    });
    return {
      title, height: 24, keys: [remark && el("span", "key", remark), keys],
      read: time => labelsAt(strip, time).join(" | ") || "no value",
      paint: painter => {
        painter.strip(strip, label => this.hueOf(label));
        const shown = boundaries.filter(time => time >= painter.from && time <= painter.to);
        if (shown.length < 100) shown.forEach(time => painter.upright(time, "quiet", 1));
      },
    };
  }

  /** The margin of an "eventually" is that of its condition, which need not always hold. */
  margin(series, violated) {
    const excused = !violated && series.values.some(value => value < 0);
    const key = excused ? "of its condition; a dip below zero is no violation here" : "below zero, the requirement does not hold";
    return {
      title: "margin", height: 90, line: series, keys: el("span", "key", key),
      extent: (from, to) => [0, ...valuesIn([series], from, to)],
      read: time => show(valueAt(series, time)),
      paint: painter => {
        if (!excused) painter.belowZero(series);
        painter.level(0);
        painter.line(series, "margin");
      },
    };
  }
}
