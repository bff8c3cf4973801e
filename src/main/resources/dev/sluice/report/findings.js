// What a search, a sweep and coverage showed. Each view takes the finding's field of results.json.

function lazily(stack, panel) {
  whenSeen(stack.element, () => stack.show([panel]));
  return stack.element;
}

function searchView({progress, tried}) {
  const steps = progress.map(each => [each.run, number(each.margin)]).filter(([, margin]) => Number.isFinite(margin));
  if (!steps.length) return null;
  const corners = steps.flatMap(([run, margin], i) => [[run, margin], [steps[i + 1]?.[0] ?? Math.max(tried, run), margin]]);
  const series = {times: corners.map(corner => corner[0]), values: corners.map(corner => corner[1])};
  return lazily(new Stack([0.5, tried + 0.5], "", run => `run ${Math.round(run)}`, true), {
    title: "least margin so far", height: 110, keys: el("span", "key", "by run; below zero is a violation"),
    extent: () => [0, ...series.values],
    read: run => show(valueAt(series, Math.round(run))),
    paint: painter => {
      painter.level(0);
      painter.line(series, "margin");
      steps.forEach(([run, margin]) => painter.dot(run, margin, margin < 0 ? "fail" : "margin", 3.5));
    },
  });
}

function sweepView({points, name, step}) {
  const unit = name ? "" : " s";
  const series = {times: points.map(each => each.value), values: points.map(each => number(each.robustness))};
  const nearest = x => points[Math.max(upTo(series.times, x + step / 2) - 1, 0)];
  return lazily(new Stack([series.times[0] - step / 2, series.times.at(-1) + step / 2], unit), {
    title: `margin by ${name ?? "period"}`, height: 140,
    keys: [...new Set(points.map(each => each.verdict))].map(verdict => el("span", "key", badge(verdict))),
    extent: (from, to) => [0, ...valuesIn([series], from, to)],
    read: x => `${nearest(x).verdict}, margin ${show(number(nearest(x).robustness))}  at ${show(nearest(x).value)}${unit}`,
    paint: painter => {
      painter.level(0);
      points.forEach(({value, verdict}, i) =>
        painter.write(SIGNS[verdict], painter.x(value), painter.y(series.values[i] || 0), verdict, "center", 700));
    },
  });
}

function coverageView({items, covered, total}) {
  const rows = [...items].sort((a, b) => a.covered - b.covered).map(item => [
    item.covered ? badge("pass", "reached") : badge("inconclusive", "not reached"),
    `${item.of} ${item.kind}`,
    [item.name, item.distance !== undefined && el("span", "quiet", ` came within ${show(item.distance, 3)}`)],
    el("span", "quiet", `${item.file}:${item.line}`),
  ]);
  return el("details", "", el("summary", "", `${covered} of ${total} modes, transitions and triggers were reached`),
      table(["Covered", "Kind", "Name", "Place"], rows));
}

const FINDING_VIEWS = new Map([["search", searchView], ["sweep", sweepView], ["coverage", coverageView]]);

/** A finding's own sentences, and its view if its kind has one. */
function findingView(scenario, {kind, lines}) {
  const view = FINDING_VIEWS.get(kind)?.(scenario[kind]);
  if (!view && !lines.length) return null;
  const blocks = [];
  for (const line of lines) {
    if (!line.startsWith("  ")) blocks.push(el("p", "", line));
    else if (blocks.at(-1)?.tagName === "PRE") blocks.at(-1).append(`\n${line.slice(2)}`);
    else blocks.push(el("pre", "", line.slice(2)));
  }
  return el("section", `finding ${kind}`, el("h3", "", kind), blocks, view);
}
