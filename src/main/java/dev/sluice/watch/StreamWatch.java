package dev.sluice.watch;

import dev.sluice.expression.Scope;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.scenario.WatchedThen;
import dev.sluice.scenario.gherkin.Scenario;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.text.Binary;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Sample;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * Judges one stream as it is pushed: signals, samples and incidents go in, and events come out. It has no thread and
 * does no I/O. Any thread may call it, and calls take turns.
 */
@API(status = API.Status.INTERNAL)
public final class StreamWatch implements Feed.Listener {
    private static final int FORMAT = 1;

    private final Options options;
    private final Consumer<WatchEvent> events;
    private final Vigil[] vigils;
    private final Continuity continuity;
    private final long started = System.nanoTime();
    private Sample blank = new Sample(0);
    private boolean clockJumped;
    private @Nullable Excerpts excerpts;
    private @Nullable String otherDoubt;
    private @Nullable List<ScenarioResult> results;

    /** Events are given in order, while the call that causes them is in progress. */
    public StreamWatch(WatchPlan plan, Consumer<WatchEvent> events) {
        this.options = plan.options();
        this.events = events;
        this.continuity =
                new Continuity(plan.period().map(Span::seconds).orElse(Double.NaN), plan.longestGap(), events);
        this.vigils = plan.entries().stream()
                .map(entry -> new Vigil(entry, this::tell))
                .toArray(Vigil[]::new);
    }

    /** Has the samples round each violation saved. Call it before anything is pushed. */
    public synchronized void saveTo(Excerpts folder) {
        excerpts = folder;
    }

    private void tell(WatchedThen entry, WatchEvent event) {
        events.accept(event);
        if (excerpts != null && event.kind() == WatchEvent.Kind.VIOLATION) {
            excerpts.violated(entry, event.time());
        }
    }

    @Override
    public synchronized void signals(Scope scope) {
        blank = new Sample(scope.width());
        Arrays.fill(blank.values(), Double.NaN);
        if (excerpts != null) {
            excerpts.signals(scope);
        }
        for (Vigil vigil : vigils) {
            vigil.offer(scope, continuity.time());
        }
    }

    @Override
    public synchronized void sample(Sample sample) {
        if (results != null) {
            return;
        }
        double last = continuity.time();
        boolean lost = continuity.advance(sample.time(), sample.line());
        if (clockJumped) {
            restart(last, sample.time());
        } else if (lost) {
            // What was lost is shown as missing values, lest a response that fell in the hole be taken for none.
            double step = Math.min(continuity.usualStep(), (sample.time() - last) / 2);
            show(blank.at(last + step, 0));
            if (sample.time() - step > last + 1.5 * step) {
                show(blank.at(sample.time() - step, 0));
            }
        }
        show(sample);
    }

    private void restart(double last, double next) {
        clockJumped = false;
        for (Vigil vigil : vigils) {
            vigil.restart(last, next);
        }
        if (excerpts != null) {
            excerpts.restart();
        }
    }

    private void show(Sample sample) {
        if (excerpts != null) {
            excerpts.sample(sample);
        }
        for (Vigil vigil : vigils) {
            vigil.sample(sample);
        }
    }

    @Override
    public synchronized void incident(Incident incident) {
        if (results == null) {
            clockJumped |= incident.kind() == Incident.Kind.RESTARTED;
            continuity.incident(incident);
        }
    }

    @Override
    public synchronized boolean needs(int slot) {
        return Stream.of(vigils).anyMatch(vigil -> vigil.needs(slot));
    }

    /** Gives a reason, which is not saved, why the samples do not stand for the whole stream and so cannot pass. */
    public synchronized void doubt(String why) {
        otherDoubt = why;
    }

    /** How things stand now. */
    public synchronized WatchStatus status() {
        boolean unbroken = !Double.isNaN(continuity.time()) && continuity.doubt() == null;
        return continuity.status(
                Stream.of(vigils).map(vigil -> vigil.standing(unbroken)).toList());
    }

    /** Ends the stream, and gives a result for each scenario that has a watched Then. Later calls give the same. */
    public List<ScenarioResult> finish() {
        return conclude(Optional.empty());
    }

    /** The same for a source that broke down, which is an error. */
    public List<ScenarioResult> abort(String why) {
        return conclude(Optional.of(why));
    }

    private synchronized List<ScenarioResult> conclude(Optional<String> fault) {
        if (results == null) {
            String doubt = fault.isPresent() ? "The stream was cut short." : continuity.doubt();
            doubt = doubt == null ? otherDoubt : doubt;
            Map<Scenario, List<RequirementResult>> judged = new LinkedHashMap<>();
            for (Vigil vigil : vigils) {
                Step step = vigil.entry().step();
                Judgement judgement = vigil.conclude(continuity.time(), fault.isEmpty(), doubt, options.strict());
                judged.computeIfAbsent(vigil.entry().scenario(), scenario -> new ArrayList<>())
                        .add(new RequirementResult(step.text(), step.line(), judgement));
            }
            results = judged.entrySet().stream()
                    .map(each -> result(each.getKey(), each.getValue(), fault))
                    .toList();
        }
        return results;
    }

    private ScenarioResult result(Scenario scenario, List<RequirementResult> judged, Optional<String> fault) {
        ScenarioResult bare = new ScenarioResult(
                scenario.feature(),
                scenario.name(),
                scenario.line(),
                scenario.tags(),
                Verdict.INCONCLUSIVE,
                1,
                options.seed(),
                Duration.ZERO,
                fault,
                List.of(),
                List.of(),
                List.of(),
                List.of(),
                Optional.empty(),
                scenario.steps());
        return with(bare, judged, Duration.ofNanos(System.nanoTime() - started));
    }

    /** A watched scenario's result with these judgements, and the verdict and warnings that follow from them. */
    public static ScenarioResult with(ScenarioResult scenario, List<RequirementResult> judged, Duration duration) {
        Optional<String> fault = scenario.message();
        return new ScenarioResult(
                scenario.feature(),
                scenario.name(),
                scenario.line(),
                scenario.tags(),
                judged.stream()
                        .map(each -> each.judgement().verdict())
                        .reduce(fault.isPresent() ? Verdict.ERROR : Verdict.PASS, Verdict::worst),
                1,
                scenario.seed(),
                duration,
                fault,
                List.of(),
                judged.stream()
                        .filter(each -> each.judgement().verdict() == Verdict.PASS
                                && each.judgement().vacuous())
                        .map(each -> scenario.feature() + ":" + each.line() + ": \"" + each.text()
                                + "\" is vacuous: its condition never held, so it checked nothing.")
                        .toList(),
                List.copyOf(judged),
                List.of(),
                Optional.empty(),
                scenario.steps());
    }

    /** Its state between two samples, without the signals. A requirement that has none to save raises a note. */
    public synchronized byte[] save() {
        return Binary.of(out -> {
            out.writeInt(FORMAT);
            out.writeInt(vigils.length);
            continuity.save(out);
            for (Vigil vigil : vigils) {
                vigil.save(out);
            }
        });
    }

    /**
     * Goes on from what {@link #save} gave. Call it on a new watch, after the same calls of {@link #signals}.
     *
     * @return false if some requirement had no state to save, and so has missed all the samples so far
     * @throws IllegalArgumentException if the state is damaged, or of another format, plan or set of signals
     */
    public synchronized boolean restore(byte[] state) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(state))) {
            if (in.readInt() != FORMAT || in.readInt() != vigils.length) {
                throw new IllegalArgumentException("The saved state is of another format or other requirements.");
            }
            continuity.restore(in);
            boolean whole = true;
            for (Vigil vigil : vigils) {
                whole &= vigil.restore(in, continuity.time());
            }
            return whole;
        } catch (IOException e) {
            throw new IllegalArgumentException("The saved state is cut short.", e);
        }
    }
}
