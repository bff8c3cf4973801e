// The summary, the filter, the table of tags and the list of scenarios, worst first.

const results = JSON.parse(document.getElementById("results").textContent);
const extras = JSON.parse(document.getElementById("extras").textContent);
const ORDER = Object.keys(SIGNS);
const OPEN_AT_FIRST = 20;
const BASES = {continuous: "at every instant", samples: "at the samples", "rate-bounded": "within the stated rate limit"};

const entries = [
  ...results.scenarios.map((scenario, index) => ({...scenario, index, ...extras.scenarios[index]})),
  ...results.skipped.map(skipped => ({tags: [], ...skipped, verdict: "skipped", requirements: []})),
].sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict));
const counts = ORDER.map(verdict => [verdict, entries.filter(each => each.verdict === verdict).length])
    .filter(([, count]) => count);
const filter = {verdict: null, input: document.getElementById("filter")};

function requirementView(requirement, step, scenario, run) {
  const margin = number(requirement.robustness);
  const judged = requirement.verdict === "pass" || requirement.verdict === "fail";
  const facts = [
    judged && `Judged ${BASES[requirement.basis] ?? requirement.basis}`,
    Number.isFinite(margin) && `margin ${show(margin)}`,
    requirement.pending > 0 && `${requirement.pending} pending at the end`,
    `line ${requirement.line}`,
  ].filter(Boolean).join(" · ");
  return el("div", `step ${requirement.verdict}`,
      badge(requirement.verdict, requirement.vacuous && requirement.verdict === "pass" ? "vacuous pass" : requirement.verdict),
      el("span", "text", step?.text ?? requirement.text),
      run?.violationOf(requirement) === undefined ? el("span") : button("zoom", "Zoom to violation", () => run.zoomTo(requirement)),
      requirement.message !== scenario.message && requirement.message && el("p", "why", requirement.message),
      el("p", "why quiet", facts));
}

function stepsView(scenario, run) {
  const steps = scenario.steps;
  const plain = steps.filter(step => !scenario.requirements.some(each => each.line === step.line));
  return [
    ...plain.map((step, i) => [step.line, el("div", "step",
        el("span", "quiet", step.keyword === plain[i - 1]?.keyword ? "And" : step.keyword), el("span", "text", step.text))]),
    ...scenario.requirements.map(each =>
      [each.line, requirementView(each, steps.find(step => step.line === each.line), scenario, run)]),
  ].sort((a, b) => a[0] - b[0]).map(([, view]) => view);
}

function bodyOf(scenario) {
  if (scenario.verdict === "skipped") return el("div", "body", el("p", "", scenario.reason));
  const plot = readPlot(scenario.index);
  const run = plot && new RunView(scenario, plot);
  return el("div", "body",
      scenario.message && el("pre", "message", scenario.message),
      stepsView(scenario, run),
      scenario.warnings.map(warning => el("p", "", el("span", "verdict inconclusive", "Warning: "), warning)),
      run?.element,
      scenario.findings.map(finding => findingView(scenario, finding)),
      scenario.notes.length > 0 && [el("h3", "", "Notes"), scenario.notes.map(note => el("p", "", note))],
      scenario.runs > 0 && el("p", "quiet", `${counted(scenario.runs, "run")} · seed ${scenario.exactSeed} · took ${scenario.seconds} s`));
}

function cardOf(scenario, open) {
  const card = el("details", `card scenario ${scenario.verdict}`, el("summary", "", badge(scenario.verdict),
      el("span", "name", scenario.name, scenario.tags.map(tag => el("span", "tag", tag))),
      scenario.warnings?.length > 0 && el("span", "verdict inconclusive", counted(scenario.warnings.length, "warning")),
      el("span", "quiet", scenario.line ? `${scenario.feature}:${scenario.line}` : scenario.feature)));
  const fill = () => card.open && card.children.length === 1 && card.append(bodyOf(scenario));
  card.addEventListener("toggle", fill);
  card.open = open;
  fill();
  return card;
}

function applyFilter() {
  const words = filter.input.value.toLowerCase().split(/\s+/);
  for (const each of entries) {
    const text = [each.name, each.feature, ...each.tags, ...(each.steps ?? []).concat(each.requirements).map(step => step.text)]
        .join("\n").toLowerCase();
    each.card.hidden = !(words.every(word => text.includes(word)) && (filter.verdict ?? each.verdict) === each.verdict);
  }
  for (const choice of document.getElementById("verdicts").children) {
    choice.setAttribute("aria-pressed", choice.value === (filter.verdict ?? ""));
  }
  document.getElementById("nothing").hidden = !entries.length || entries.some(each => !each.card.hidden);
}

function reveal({card}) {
  filter.verdict = null;
  filter.input.value = "";
  applyFilter();
  card.open = true;
  card.scrollIntoView();
}

function showSummary() {
  const of = verdict => `${counts.find(([each]) => each === verdict)?.[1] ?? 0} of ${counted(entries.length, "scenario")}`;
  const headline = !results.scenarios.length ? "Nothing was checked" : {
    pass: `${of("pass")} passed`, fail: `${of("fail")} failed`,
    inconclusive: `${of("inconclusive")} could not be decided`, error: `${of("error")} ended in an error`,
  }[results.verdict];
  document.title = `${SIGNS[results.verdict]} ${headline} · Sluice`;
  document.getElementById("summary").append(el("div", "quiet", "Sluice report"),
      el("h1", "", badge(results.verdict, ""), " ", headline),
      el("div", "shares", counts.map(([verdict, count]) => {
        const share = el("div", verdict);
        share.style.flex = `${count} 0 6px`;
        return share;
      })));
  for (const [verdict, count] of [[null, entries.length], ...counts]) {
    const choice = button("", [verdict ? badge(verdict) : "All", ` ${count}`], () => {
      filter.verdict = verdict;
      applyFilter();
    });
    choice.value = verdict ?? "";
    document.getElementById("verdicts").append(choice);
  }
}

function showTags() {
  if (!extras.tags.length) return;
  const rows = [...extras.tags].sort((a, b) => ORDER.indexOf(a.verdict) - ORDER.indexOf(b.verdict)).map(({tag, verdict}) => [
    tag, badge(verdict),
    entries.filter(each => each.tags.includes(tag)).map(each =>
      el("div", "", badge(each.verdict, ""), button("link", each.name, () => reveal(each)))),
  ]);
  const passed = extras.tags.filter(each => each.verdict === "pass").length;
  const card = el("details", "card", el("summary", "", el("span", "name", "Requirements by tag"),
      el("span", "quiet", `${passed} of ${rows.length} passed`)),
  el("div", "body", table(["Tag", "Verdict", "Scenarios"], rows)));
  // A long table would push the failures off the first screen.
  card.open = results.verdict === "pass" || rows.flatMap(row => row[2]).length <= 5;
  document.getElementById("tags").append(card);
}

showSummary();
showTags();
entries.forEach((each, i) => {
  const wrong = each.verdict !== "pass" && each.verdict !== "skipped";
  each.card = cardOf(each, entries.length === 1 || wrong && i < OPEN_AT_FIRST);
  document.getElementById("scenarios").append(each.card);
});
filter.input.addEventListener("input", applyFilter);
applyFilter();
