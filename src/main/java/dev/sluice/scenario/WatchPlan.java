package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.source.log.LogLayout;
import dev.sluice.source.modbus.RegisterMap;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.text.TextFile;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** The Thens of some scenarios, read once for any number of streams and threads. Each distinct one is kept once. */
@API(status = API.Status.INTERNAL)
public final class WatchPlan {
    private final Options options;
    private final Map<List<Object>, WatchedThen> entries = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<String, Step> layoutSteps = new HashMap<>();
    private final List<String> meanings = new ArrayList<>();
    private final List<NamedFile> modelFiles = new ArrayList<>();
    private LogLayout layout = LogLayout.NONE;
    private @Nullable Span period;
    private @Nullable Setup connected;
    private Set<String> connectorSteps = Set.of();

    private WatchPlan(Options options) {
        this.options = options;
    }

    /**
     * Reads the scenarios, and the models that their Thens name. Nothing is simulated or started.
     *
     * @throws InputException if a Given is wrong, the scenarios read the source in different ways, or none has a Then
     *     that can be watched
     */
    public static WatchPlan of(Collection<Scenario> scenarios, Options options) {
        WatchPlan plan = new WatchPlan(options);
        scenarios.forEach(plan::add);
        if (plan.entries.isEmpty()) {
            throw new InputException(
                    scenarios.stream().findFirst().map(Scenario::place).orElse(Place.of("feature")),
                    "There is nothing to watch. Add a requirement, such as: Then level stays between 0 and 3"
                            + plan.notes.stream().map(note -> "\n  " + note).collect(Collectors.joining()));
        }
        plan.feedSettings()
                .find(RegisterMap.class)
                .map(RegisterMap::period)
                .or(() -> Optional.ofNullable(plan.layout.period()))
                .ifPresent(stated -> plan.period = stated);
        return plan;
    }

    /** The scenario as if it also said that the system is already running. */
    public static Scenario joining(Scenario scenario) {
        List<Step> steps = new ArrayList<>(scenario.steps());
        steps.add(0, new Step(Step.Keyword.GIVEN, JoinPhrases.STEP, scenario.place(), null, List.of(), 0));
        return new Scenario(
                scenario.file(), scenario.name(), scenario.place(), scenario.exampleLine(), scenario.tags(), steps);
    }

    private void add(Scenario scenario) {
        Plan plan = Plan.of(scenario, options, step -> false);
        Setup setup = plan.soundSetup();
        if (!setup.all(SystemsRun.SYSTEM).isEmpty()) {
            notes.add(scenario.place() + ": \"" + scenario.name()
                    + "\" is about systems, not a run, and is not watched.");
            return;
        }
        Vocabulary vocabulary = new Vocabulary(setup, notes::add);
        Set<String> declared = new HashSet<>();
        boolean allRead = true;
        boolean watched = false;
        for (Clause clause : plan.clauses()) {
            Step step = clause.step();
            Models models = new Models(setup);
            Requirement requirement;
            try {
                requirement = clause.reader().apply(models);
            } catch (InputException mistake) {
                allRead = false;
                requirement = observation -> {
                    throw mistake;
                };
            }
            declared.addAll(models.parameters());
            if (form(step).contains(Blank.REQUIREMENT.name())
                    || form(step).startsWith("the run matches the controller")) {
                notes.add(step.where() + ": Not watched, since it describes a test: " + step.text());
                continue;
            }
            List<Step> context = context(scenario, setup, models);
            String text = Stream.concat(Stream.of(step), context.stream())
                    .map(WatchPlan::written)
                    .collect(Collectors.joining("\n"));
            watched = true;
            meanings.add(text + new TreeMap<>(vocabulary.meaningsIn(text)));
            modelFiles.addAll(models.files());
            entries.putIfAbsent(
                    List.of(setup.folder(), text, vocabulary.meaningsIn(text)),
                    new WatchedThen(setup, vocabulary, step, context, requirement));
        }
        for (String name : setup.all(Models.PARAMETER).keySet()) {
            if (allRead && !declared.contains(name) && !vocabulary.mayDeclare(name)) {
                throw new InputException(
                        setup.place(Models.PARAMETER, name),
                        "No model in this scenario has a parameter \"" + name + "\".");
            }
        }
        if (watched) {
            addSource(setup);
            addConnectors(scenario, setup);
        }
    }

    private static List<Step> context(Scenario scenario, Setup setup, Models models) {
        Set<Step> bearing = new HashSet<>();
        Stream.of(AbstractionPhrases.MAPPING, ControlPhrases.RATE, Run.TOLERANCE, JoinPhrases.RUNNING)
                .forEach(key -> setup.all(key)
                        .keySet()
                        .forEach(name -> setup.step(key, name).ifPresent(bearing::add)));
        models.parameters().forEach(name -> setup.step(Models.PARAMETER, name).ifPresent(bearing::add));
        return scenario.steps().stream().filter(bearing::contains).toList();
    }

    private void addSource(Setup setup) {
        setup.all(RecordedRun.LAYOUT).forEach((name, change) -> {
            Step step = setup.step(RecordedRun.LAYOUT, name).orElseThrow();
            Step earlier = layoutSteps.putIfAbsent(name, step);
            if (earlier == null) {
                layout = change.apply(layout);
            } else if (!written(earlier).equals(written(step))) {
                throw new InputException(
                        step.place(),
                        "Line " + earlier.line() + " reads the source in another way. Pick one scenario, with --name"
                                + " or FEATURE:LINE.");
            }
        });
        setup.get(SimulatedRun.CONTROLLER)
                .map(SimulatedRun.Control::period)
                .or(() -> setup.get(SimulatedRun.PERIOD))
                .filter(own -> period == null || own.seconds() < period.seconds())
                .ifPresent(own -> period = own);
    }

    private void addConnectors(Scenario scenario, Setup setup) {
        List<String> forms = ConnectorPhrases.all().stream().map(Phrase::form).toList();
        Set<String> own = scenario.steps().stream()
                .filter(step -> forms.contains(form(step)))
                .map(WatchPlan::written)
                .collect(Collectors.toSet());
        if (connectorSteps.isEmpty()) {
            connectorSteps = own;
            connected = setup;
        } else if (!own.isEmpty() && !own.equals(connectorSteps)) {
            throw new InputException(
                    scenario.place(),
                    "An earlier scenario has other topics or registers. Pick one, with --name or FEATURE:LINE.");
        }
    }

    static String form(Step step) {
        return Phrases.find(step.text()).map(Phrase::form).orElse("");
    }

    /** A step's text with what stands under it. */
    static String written(Step step) {
        return Stream.concat(
                        Stream.of(step.text()),
                        Stream.concat(
                                        Objects.requireNonNullElse(step.docString(), List.<Step.Text>of()).stream(),
                                        step.table().stream().flatMap(List::stream))
                                .map(Step.Text::value))
                .collect(Collectors.joining("\n"));
    }

    /** The expected time between samples: that of polling or of the rows, or else the shortest controller's. */
    public Optional<Span> period() {
        return Optional.ofNullable(period);
    }

    /** The longest step between samples that the scenarios allow, which is infinite if they do not say. */
    public double longestGap() {
        return layout.conventions().longestGap();
    }

    /** How the scenarios say that the source is to be read. */
    public FeedSettings feedSettings() {
        return ConnectorPhrases.addTo(FeedSettings.of(layout).withPeriod(period), Objects.requireNonNull(connected));
    }

    /** A digest of all that gives a saved state its meaning. Names of scenarios, comments and line numbers are not in it. */
    public long fingerprint() {
        List<String> parts = new ArrayList<>(new LinkedHashSet<>(meanings));
        layoutSteps.values().stream().map(WatchPlan::written).sorted().forEach(parts::add);
        parts.add(period().map(each -> Double.toString(each.seconds())).orElse(""));
        modelFiles.stream()
                .map(file -> file.read(TextFile::read).replaceAll("\\s+", " "))
                .distinct()
                .forEach(parts::add);
        UUID digest = UUID.nameUUIDFromBytes(String.join("\0", parts).getBytes(StandardCharsets.UTF_8));
        return digest.getMostSignificantBits() ^ digest.getLeastSignificantBits();
    }

    /** What is not watched and why, and what else the user should know before the first sample. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    public Collection<WatchedThen> entries() {
        return entries.values();
    }

    public Options options() {
        return options;
    }
}
