// Draws lines, bands, strips and marks on a uPlot canvas. Each has its own times, which uPlot's series cannot.

const HUES = ["#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00", "#999999"];
const FONT = 'system-ui, "Segoe UI", Roboto, "Liberation Sans", sans-serif';

function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** The points in view, with the line cut where it leaves the view. */
function visible(series, from, to) {
  const points = [[from, valueAt(series, from)]];
  let i = upTo(series.times, from);
  while (i > 0 && series.times[i - 1] === from) i--;
  for (; i < series.times.length && series.times[i] <= to; i++) points.push([series.times[i], series.values[i]]);
  points.push([to, valueAt(series, to)]);
  return points;
}

class Painter {
  constructor(chart) {
    this.chart = chart;
    this.pen = chart.ctx;
    this.box = chart.bbox;
    this.px = devicePixelRatio;
    this.from = chart.scales.x.min;
    this.to = chart.scales.x.max;
  }

  x(time) {
    return this.chart.valToPos(time, "x", true);
  }

  /** An infinite value lies on the edge. */
  y(value) {
    const {top, height} = this.box;
    if (!Number.isFinite(value)) return value > 0 ? top + this.px : top + height - this.px;
    return Math.max(-1e6, Math.min(1e6, this.chart.valToPos(value, "y", true)));
  }

  /** The unbroken stretches of a line, in pixels. */
  stretches(series) {
    const all = [[]];
    let last = NaN;
    for (const [time, value] of visible(series, this.from, this.to)) {
      // No slope leads to an infinite value or from one. The line holds and jumps, as the cursor reads it.
      if (Math.abs(value - last) === Infinity) all.at(-1).push([this.x(time), this.y(last)]);
      if (Number.isNaN(value)) all.push([]); else all.at(-1).push([this.x(time), this.y(value)]);
      last = value;
    }
    return all.filter(stretch => stretch.length);
  }

  stroke(points, tone, width, dash = []) {
    const pen = this.pen;
    Object.assign(pen, {strokeStyle: colour(tone), lineWidth: width * this.px, lineJoin: "round", lineCap: "round"});
    pen.setLineDash(dash.map(length => length * this.px));
    pen.beginPath();
    for (const stretch of points) {
      pen.moveTo(stretch[0][0] - 0.01, stretch[0][1]);
      for (const [x, y] of stretch) pen.lineTo(x, y);
    }
    pen.stroke();
    pen.setLineDash([]);
  }

  line(series, tone, width = 1.75, dash = []) {
    this.stroke(this.stretches(series), tone, width, dash);
  }

  level(value) {
    this.line({times: [this.from, this.to], values: [value, value]}, "quiet", 1, [2, 3]);
  }

  /** The area between a line and a height. */
  area(series, height) {
    const path = new Path2D();
    for (const stretch of this.stretches(series)) {
      path.moveTo(stretch[0][0], height);
      for (const [x, y] of stretch) path.lineTo(x, y);
      path.lineTo(stretch.at(-1)[0], height);
      path.closePath();
    }
    return path;
  }

  /** Tints what lies in all of the areas. */
  tint(areas, tone, alpha) {
    const {pen, box} = this;
    pen.save();
    areas.forEach(area => pen.clip(area));
    Object.assign(pen, {fillStyle: colour(tone), globalAlpha: alpha});
    pen.fillRect(box.left, box.top, box.width, box.height);
    pen.restore();
  }

  band({lower, upper}) {
    const areas = [lower && this.area(lower, -2e6), upper && this.area(upper, 2e6)].filter(Boolean);
    if (areas.length) this.tint(areas, "band", 0.11);
    if (lower && upper && this.isNarrow(lower, upper)) this.line(lower, "halo", 7);
    for (const side of [lower, upper].filter(Boolean)) {
      this.line({times: side.times, values: side.values.map(v => Number.isFinite(v) ? v : NaN)}, "band", 1.1, [5, 4]);
    }
  }

  /** Whether the signal's own line would hide the band. */
  isNarrow(lower, upper) {
    return !visible(lower, this.from, this.to).some(([time, low]) => {
      const high = valueAt(upper, time);
      return !Number.isNaN(high - low) && this.y(low) - this.y(high) > 4 * this.px;
    });
  }

  belowZero(series) {
    const below = new Path2D();
    below.rect(this.box.left, this.y(0), this.box.width, this.box.height);
    this.tint([this.area(series, this.y(0)), below], "fail", 0.3);
  }

  /** Dots at the samples, once they are far enough apart to be told from each other. */
  instants(times, series) {
    const shown = times.slice(Math.max(upTo(times, this.from) - 1, 0), upTo(times, this.to));
    if (shown.length > 1 && (this.x(shown.at(-1)) - this.x(shown[0])) / (shown.length - 1) < 7 * this.px) return;
    for (const time of shown) this.dot(time, valueAt(series, time), "signal", 2.6);
  }

  dot(time, value, tone, radius) {
    if (Number.isNaN(value)) return;
    this.pen.fillStyle = colour(tone);
    this.pen.beginPath();
    this.pen.arc(this.x(time), this.y(value), radius * this.px, 0, 2 * Math.PI);
    this.pen.fill();
  }

  /** Circles the place where a line is at a time. */
  ring(time, series) {
    const {pen, px} = this;
    const value = valueAt(series, time);
    if (time < this.from || time > this.to || Number.isNaN(value)) return;
    Object.assign(pen, {strokeStyle: colour("fail"), lineWidth: 1.5 * px});
    pen.beginPath();
    pen.arc(this.x(time), this.y(value), 5 * px, 0, 2 * Math.PI);
    pen.stroke();
  }

  /** Names the edge on which an infinite value lies. */
  edge(value) {
    this.write(show(value), this.box.left - 5 * this.px, this.y(value), "quiet", "right");
  }

  write(text, x, y, tone, align = "center", weight = 400) {
    const font = `${weight} ${12 * this.px}px ${FONT}`;
    Object.assign(this.pen, {font, fillStyle: colour(tone), textAlign: align, textBaseline: "middle"});
    this.pen.fillText(text, x, y);
  }

  /** A span with several labels is split into a lane for each. */
  strip(strip, hueOf) {
    const {pen, box, px} = this;
    for (const span of strip.spans.filter(each => each.to >= this.from && each.from <= this.to)) {
      const left = this.x(Math.max(span.from, this.from));
      const room = this.x(Math.min(span.to, this.to)) - left;
      const width = Math.max(room > 6 * px ? room - px : room, 1.5 * px);
      const lane = box.height / span.labels.length;
      pen.globalAlpha = 0.45;
      span.labels.forEach((label, i) => {
        pen.fillStyle = hueOf(label);
        pen.fillRect(left, box.top + i * lane, width, lane);
      });
      pen.globalAlpha = 1;
      if (width < 12 * px) continue;
      pen.font = `${12 * px}px ${FONT}`;
      const text = [span.labels.join(" | "), span.labels.map(label => `${label.slice(0, 2)}…`).join("|")]
          .find(each => pen.measureText(each).width + 2 * px < width);
      if (text) {
        const indent = Math.min(8 * px, (width - pen.measureText(text).width) / 2);
        this.write(text, left + indent, box.top + box.height / 2 + px, "ink", "left");
      }
    }
  }

  upright(time, tone, width, dash) {
    if (time < this.from || time > this.to) return;
    const x = this.x(time);
    this.stroke([[[x, this.box.top], [x, this.box.top + this.box.height]]], tone, width, dash);
  }

  mark({kind, time}) {
    if (kind === "violation") this.upright(time, "fail", 2); else this.upright(time, "quiet", 1.25, [3, 3]);
  }

  /** Names the marks above the plot, as far as there is room. The violation has the first claim. */
  flags(marks) {
    const {box, px} = this;
    const taken = [];
    for (const {kind, time} of [...marks].sort((a, b) => (b.kind === "violation") - (a.kind === "violation"))) {
      const violation = kind === "violation";
      const text = `${violation ? "✕ " : ""}${kind} at ${show(time, time < 1000 ? 6 : 9)} s`;
      const half = text.length * 3.6 * px;
      const x = Math.max(box.left + half, Math.min(this.x(time), box.left + box.width - half));
      if (time < this.from || time > this.to || taken.some(([at, room]) => Math.abs(at - x) < room + half)) continue;
      taken.push([x, half]);
      this.write(text, x, box.top - 9 * px, violation ? "fail" : "quiet", "center", violation ? 600 : 400);
    }
  }
}
