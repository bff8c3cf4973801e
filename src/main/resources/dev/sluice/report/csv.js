// The plotted run as CSV.

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
function csvText(text) {
  const safe = /^\s*[=+\-@]|^[\t\r]/.test(text) ? `'${text}` : text;
  return /[",;\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A row for each plotted time, and more for a jump. A cell is empty where its signal has no point of its own. */
function csvOf(plot) {
  const rows = new Map();
  plot.signals.forEach(({times, values}, column) => {
    let repeat = 0;
    times.forEach((time, i) => {
      repeat = time === times[i - 1] ? repeat + 1 : 0;
      if (!rows.has(time)) rows.set(time, []);
      (rows.get(time)[repeat] ??= [])[column] = values[i];
    });
  });
  const changes = plot.strips.flatMap(strip => strip.spans.map(span => span.from));
  for (const time of [...plot.instants, ...changes, plot.end]) if (!rows.has(time)) rows.set(time, [[]]);
  const cell = value => value === undefined || Number.isNaN(value) ? "" : `${value}`.replace("Infinity", "inf");
  const lines = [...rows.keys()].sort((a, b) => a - b).flatMap(time => rows.get(time).map(row => [
    time,
    ...plot.signals.map((_, column) => cell(row[column])),
    ...plot.strips.map(strip => csvText(labelsAt(strip, time).join(" | "))),
  ]));
  return [["time", ...[...plot.signals, ...plot.strips].map(each => csvText(each.name))], ...lines]
      .map(line => `${line.join(",")}\r\n`).join("");
}

function saveCsv(plot, name) {
  const link = el("a");
  link.href = URL.createObjectURL(new Blob([csvOf(plot)], {type: "text/csv"}));
  link.download = `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 80)}${plot.thinned ? "-thinned" : ""}.csv`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
