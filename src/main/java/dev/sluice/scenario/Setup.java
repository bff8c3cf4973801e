package dev.sluice.scenario;

import dev.sluice.model.Model;
import dev.sluice.model.PlantSource;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the Given and When steps say, as settings that each topic declares for itself. A scenario's step overrides its
 * background's. Two steps under one heading that differ on a setting are an error.
 */
final class Setup {
    /** A kind of setting. There is one value for each name, and most kinds have only the empty name. */
    static final class Key<T> {
        private final String what;
        private final @Nullable Key<?> needs;

        /**
         * Declares a kind of setting.
         *
         * @param what how messages call it
         * @param needs the setting without which it would be ignored
         */
        Key(String what, @Nullable Key<?> needs) {
            this.what = what;
            this.needs = needs;
        }

        @SuppressWarnings("unchecked") // set stores only a T under a Key<T>
        private T cast(Object value) {
            return (T) value;
        }
    }

    private record Slot(Key<?> key, String name) {}

    private record Entry(Object value, Step step) {}

    /** A setting that is left to a search. */
    record Open(Step step, Function<Setup, Searched> searched) {
        /** The mistake of running it with no search. */
        InputException unsearched() {
            return new InputException(
                    step.place(),
                    "This step leaves a choice open, but nothing searches it. Give one value, or end the When like"
                            + " this: When it runs for 60 s, searching up to 300 runs");
        }
    }

    private final Scenario scenario;
    private final Map<Object, Object> made;
    private final Map<Slot, Entry> entries = new LinkedHashMap<>();
    private final Set<Key<?>> standIns = new HashSet<>();

    /** The step whose source replaced a background's. */
    private @Nullable Step replacing;

    Setup(Scenario scenario) {
        this(scenario, new ConcurrentHashMap<>());
    }

    private Setup(Scenario scenario, Map<Object, Object> made) {
        this.scenario = scenario;
        this.made = made;
    }

    Scenario scenario() {
        return scenario;
    }

    <T> void set(Key<T> key, T value, Arguments source) {
        set(key, "", value, source);
    }

    <T> void set(Key<T> key, String name, T value, Arguments source) {
        put(key, name, value, source.step());
    }

    /**
     * Leaves a setting to a search. It overrides, and is overridden, as a value is.
     *
     * @param searched is asked once all steps are read, so it may look at other settings, such as the run's length
     */
    void search(Key<?> key, String name, Function<Setup, Searched> searched, Arguments source) {
        put(key, name, new Open(source.step(), searched), source.step());
    }

    /** Leaves to a search what the model that a step names leaves open, unless some step gives that setting. */
    void imply(Key<?> key, String name, Searched searched, Step naming) {
        entries.putIfAbsent(new Slot(key, name), new Entry(new Open(naming, setup -> searched), naming));
    }

    /** What is left to a search, in order. {@link #get} and {@link #all} do not see these settings. */
    List<Open> open() {
        return entries.values().stream()
                .map(Entry::value)
                .filter(Open.class::isInstance)
                .map(Open.class::cast)
                .toList();
    }

    /** A copy in which fixed steps take the place of each open setting. */
    Setup fixing(Function<Open, @Nullable List<FixedStep>> steps) {
        Setup copy = new Setup(scenario, made);
        copy.standIns.addAll(standIns);
        copy.replacing = replacing;
        entries.forEach((slot, entry) -> {
            if (entry.value() instanceof Open open) {
                Objects.requireNonNull(steps.apply(open)).forEach(step -> step.arrange(copy, open.step()));
            } else {
                copy.entries.put(slot, entry);
            }
        });
        return copy;
    }

    /** A copy that lacks one setting. */
    Setup without(Key<?> key, String name) {
        Setup copy = copy();
        copy.entries.remove(new Slot(key, name));
        return copy;
    }

    /** The steps that are in force, by line. Those that were overridden are left out. */
    List<Step> steps() {
        return entries.values().stream()
                .map(Entry::step)
                .distinct()
                .sorted(Comparator.comparingInt(Step::line))
                .toList();
    }

    Setup copy() {
        Setup copy = new Setup(scenario, made);
        copy.entries.putAll(entries);
        copy.standIns.addAll(standIns);
        copy.replacing = replacing;
        return copy;
    }

    /** Makes something, such as a model from its file, once for these settings and all their copies. */
    <T> T once(Object source, Class<T> type, Supplier<T> maker) {
        return type.cast(made.computeIfAbsent(source, absent -> maker.get()));
    }

    PlantSource plant(NamedFile file) {
        if (file.configuration() != null) {
            return model(file);
        }
        return once(List.of(PlantSource.class, file), PlantSource.class, () -> file.read(PlantSource::read));
    }

    Model model(NamedFile file) {
        return once(file, Model.class, file::model);
    }

    private void put(Key<?> key, String name, Object value, Step step) {
        Entry earlier = entries.put(new Slot(key, name), new Entry(value, step));
        if (earlier != null && earlier.step().section() == step.section() && !repeats(earlier.step(), step)) {
            throw new InputException(
                    step.place(),
                    "Line " + earlier.step().line() + " already gives " + (key.what + " " + name).strip()
                            + ". Keep one of the two, or make it two scenarios.");
        }
    }

    /** Takes back all that a step said, if it made this setting under an earlier heading than the overriding step. */
    void withdrawInherited(Key<?> key, String name, Step overriding) {
        step(key, name)
                .filter(earlier -> earlier.section() < overriding.section())
                .ifPresent(earlier ->
                        entries.values().removeIf(entry -> entry.step().equals(earlier)));
    }

    /** Lets the plant, log or live source under the latest heading replace a background's, with what needed that. */
    void settleSource() {
        List<String> kinds = all(Run.SOURCE).keySet().stream()
                .filter(kind -> !kind.equals("system"))
                .toList();
        if (kinds.size() < 2) {
            return;
        }
        Step latest = kinds.stream()
                .flatMap(kind -> step(Run.SOURCE, kind).stream())
                .max(Comparator.comparingInt(Step::section))
                .orElseThrow();
        kinds.forEach(kind -> withdrawInherited(Run.SOURCE, kind, latest));
        if (get(LiveSource.ADDRESS).isEmpty()) {
            standIns.remove(RecordedRun.LOG);
        }
        if (get(SimulatedRun.PLANT).isEmpty()) {
            withdrawInherited(Grid.KEY, "", latest);
        }
        Map.copyOf(entries).forEach((slot, entry) -> {
            boolean searchesNothing =
                    entry.value() instanceof Open && get(SimulatedRun.PLANT).isEmpty();
            if (searchesNothing || !applies(slot.key())) {
                withdrawInherited(slot.key(), slot.name(), latest);
            }
        });
        replacing = latest;
    }

    /** Whether a setting was made for a source that the scenario has replaced, so that nothing need use it. */
    boolean isLeftOver(Key<?> key, String name) {
        Step source = replacing;
        return source != null
                && step(key, name)
                        .filter(step -> step.section() < source.section())
                        .isPresent();
    }

    private boolean applies(Key<?> key) {
        return key.needs == null || !all(key.needs).isEmpty() || standIns.contains(key.needs);
    }

    /** A copy without the settings of a kind that were made under one heading. */
    Setup without(Key<?> key, int section) {
        Setup copy = copy();
        copy.entries
                .entrySet()
                .removeIf(each -> each.getKey().key().equals(key)
                        && each.getValue().step().section() == section);
        return copy;
    }

    /** A copy in which a step replaces one setting. */
    <T> Setup with(Key<T> key, T value, Arguments source) {
        return with(key, "", value, source);
    }

    <T> Setup with(Key<T> key, String name, T value, Arguments source) {
        Setup copy = copy();
        copy.entries.put(new Slot(key, name), new Entry(value, source.step()));
        return copy;
    }

    <T> Optional<T> get(Key<T> key) {
        return Optional.ofNullable(all(key).get(""));
    }

    /** The values of a kind, by name. */
    <T> Map<String, T> all(Key<T> key) {
        Map<String, T> found = new LinkedHashMap<>();
        entries.forEach((slot, entry) -> {
            if (slot.key().equals(key) && !(entry.value() instanceof Open)) {
                found.put(slot.name(), key.cast(entry.value()));
            }
        });
        return found;
    }

    /** The step that made a setting, or else the scenario's heading. */
    Place place(Key<?> key, String name) {
        Entry entry = entries.get(new Slot(key, name));
        return entry == null ? scenario.place() : entry.step().place();
    }

    /** The step that made a setting. */
    Optional<Step> step(Key<?> key, String name) {
        return Optional.ofNullable(entries.get(new Slot(key, name))).map(Entry::step);
    }

    Place place(Key<?> key) {
        return place(key, "");
    }

    /** Lets the settings that need this one apply without it, since something else will use them. */
    void standInFor(Key<?> key) {
        standIns.add(key);
    }

    /** Refuses a setting that nothing would use. */
    void requireAllApply() {
        entries.forEach((slot, entry) -> {
            Key<?> needs = slot.key().needs;
            if (needs != null && !applies(slot.key())) {
                throw new InputException(
                        entry.step().place(),
                        "This step applies to " + needs.what + ", and this scenario has none. Remove the step.");
            }
        });
    }

    /** The folder to which paths are relative. */
    Path folder() {
        return get(PathPhrases.FOLDER)
                .map(NamedFile::path)
                .orElseGet(() ->
                        Objects.requireNonNull(scenario.file().toAbsolutePath().getParent()));
    }

    /** Whether some setting is a file that has been looked for already. */
    boolean hasNamedAFile() {
        return entries.values().stream().anyMatch(entry -> entry.value() instanceof NamedFile);
    }

    /** The file that an argument names. */
    NamedFile file(Arguments arguments, int index) {
        String typed = arguments.text(index);
        NamedFile file = NamedFile.of(typed, arguments.place(index), folder());
        return get(PathPhrases.FOLDER)
                .map(folder -> file.shownUnder(folder, typed))
                .orElse(file);
    }

    private static boolean repeats(Step one, Step other) {
        return one.text().equals(other.text()) && one.table().isEmpty() && one.docString() == null;
    }
}
