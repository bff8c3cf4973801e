// Elements and numbers. Whatever a user wrote enters the page through el(), as a text node.

const SIGNS = {error: "▲", fail: "✕", inconclusive: "?", skipped: "–", pass: "✓"};

function el(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  for (const child of children.flat(Infinity)) if (child || child === 0) element.append(child);
  return element;
}

function button(className, label, action) {
  const element = el("button", className, label);
  element.addEventListener("click", action);
  return element;
}

function table(headings, rows) {
  return el("table", "", el("tr", "", headings.map(heading => el("th", "", heading))),
      rows.map(row => el("tr", "", row.map(cell => el("td", "", cell)))));
}

function badge(verdict, word = verdict) {
  return el("span", `verdict ${verdict}`, `${SIGNS[verdict]} ${word}`);
}

function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** A number as results.json spells it. */
function number(value) {
  return value === "inf" ? Infinity : value === "-inf" ? -Infinity : value ?? NaN;
}

function show(value, digits = 6) {
  if (Number.isNaN(value)) return "no value";
  if (!Number.isFinite(value)) return value > 0 ? "∞" : "-∞";
  const rounded = Number(value.toPrecision(digits));
  return rounded !== 0 && (Math.abs(rounded) < 1e-4 || Math.abs(rounded) >= 1e9) ? rounded.toExponential() : `${rounded}`;
}

/** How many of the rising numbers are at most the limit. */
function upTo(sorted, limit) {
  let low = 0, high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= limit) low = middle + 1; else high = middle;
  }
  return low;
}

/** The value of a drawn line at a time; after the jump, if there is one. */
function valueAt({times, values}, time) {
  const i = upTo(times, time) - 1;
  if (i < 0 || times[i] === time) return values[i] ?? NaN;
  if (i + 1 === times.length) return NaN;
  if (!Number.isFinite(values[i]) || !Number.isFinite(values[i + 1])) return values[i];
  return values[i] + (values[i + 1] - values[i]) * (time - times[i]) / (times[i + 1] - times[i]);
}

function labelsAt(strip, time) {
  strip.starts ??= strip.spans.map(span => span.from);
  const span = strip.spans[upTo(strip.starts, time) - 1];
  return span && time <= span.to ? span.labels : [];
}
