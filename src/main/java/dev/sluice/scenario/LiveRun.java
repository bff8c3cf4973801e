package dev.sluice.scenario;

import static org.awaitility.Awaitility.await;

import dev.sluice.expression.Scope;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.plot.Sketch;
import dev.sluice.source.live.Arrivals;
import dev.sluice.source.live.Feed;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** A live source as the run, watched in real time. Every wait has a bound, and what was not seen does not pass. */
final class LiveRun implements Run {
    private static final Duration POLL = Duration.ofMillis(10);

    /**
     * All in seconds.
     *
     * @param length how long to watch, or the last deadline
     * @param untilDecided whether to stop once every deadline phrase is decided
     * @param first the longest wait for the first sample
     * @param silence the longest time between two samples
     */
    record Timing(double length, boolean untilDecided, double first, double silence) {}

    private final Arrivals arrivals;
    private final Timing timing;
    private final Setup setup;
    private final List<Followed> followed = new ArrayList<>();
    private Observation own = Observation.ofLog(Scope.EMPTY);
    private boolean heard;
    private boolean decided;
    private long count;
    private double reached;
    private double lastStep;
    private @Nullable String doubt;

    LiveRun(Feed feed, Timing timing, Setup setup) {
        this.arrivals = new Arrivals(feed);
        this.timing = timing;
        this.setup = setup;
    }

    /** Waits for the first sample, and a while longer for signals that the requirements name and that it lacked. */
    void awaitSignals(List<Requirement> requirements) {
        long start = System.nanoTime();
        if (timing.first() > 0) {
            arrivals.start();
        }
        poll(() -> arrivals.ended() || arrivals.heard() || (System.nanoTime() - start) / 1e9 >= timing.first());
        heard = arrivals.heard();
        if (!heard) {
            arrivals.rethrow();
            doubt = "The source sent no sample"
                    + (arrivals.ended() ? " before it ended" : " in " + Numbers.seconds(timing.first()))
                    + ", so nothing was checked. Check its address and that the system is running; if it is only"
                    + " slow, add a step such as: Given the source may be silent for 60 s";
            return;
        }
        poll(() -> {
            boolean last = arrivals.ended() || arrivals.elapsed() >= timing.silence();
            Scope scope = arrivals.scope();
            boolean grown = !scope.equals(own.scope());
            own = new Observation(scope, setup.get(TOLERANCE).orElse(Tolerance.EXACT), false);
            return last || (grown && allBind(requirements));
        });
    }

    private boolean allBind(List<Requirement> requirements) {
        try {
            Observation mapped = AbstractionPhrases.mapped(own, setup);
            requirements.forEach(requirement -> requirement.start(mapped));
            return true;
        } catch (InputException notYet) {
            return false;
        }
    }

    private static void poll(Callable<Boolean> over) {
        await().pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreNoExceptions()
                .pollDelay(Duration.ZERO)
                .pollInterval(POLL)
                .forever()
                .until(over);
    }

    /** Starts a requirement's oracle, whose pass then stands only if the source was seen for long enough. */
    Oracle follow(Requirement requirement, Optional<Deadline> deadline) {
        if (!heard) {
            return () -> Judgement.of(Verdict.INCONCLUSIVE, Basis.SAMPLES, Double.NaN)
                    .saying(String.valueOf(doubt));
        }
        Followed oracle = new Followed(requirement, AbstractionPhrases.mapped(own, setup), deadline);
        followed.add(oracle);
        return oracle;
    }

    @Override
    public Observation observation() {
        return own;
    }

    @Override
    public void play(Observer observer) {
        if (!heard) {
            return;
        }
        Sample fitted = new Sample(own.scope().width());
        poll(() -> advance(observer, fitted));
        boolean ended = arrivals.ended();
        arrivals.close();
        if (!decided) {
            arrivals.rethrow();
        }
        arrivals.loss().ifPresent(loss -> doubt("Samples may have been lost. " + loss.message()));
        // A stream that ends by itself may stop one step short, as 300 samples at 10 Hz do of 30 s.
        if (!decided && timing.length() - reached > (ended ? lastStep * (1 + 1e-6) : 0)) {
            doubt("The samples reach only " + Numbers.seconds(reached) + " of the " + Numbers.seconds(timing.length())
                    + ": the source " + (ended ? "ended." : "fell silent, or its clock is slow."));
        }
    }

    /** Passes on what has come, and says whether the watch is over. */
    private boolean advance(Observer observer, Sample fitted) {
        boolean ended = arrivals.ended();
        double elapsed = arrivals.elapsed();
        List<Sample> batch = arrivals.take();
        for (Sample sample : batch) {
            pass(sample, fitted, observer);
            if (timing.untilDecided() && reached > timing.length()) {
                break;
            }
        }
        decided = timing.untilDecided() && !batch.isEmpty() && followed.stream().allMatch(Followed::isDecided);
        // A deadline at the very end is decided by the first sample from then on, which is worth a wait.
        boolean covered = !timing.untilDecided() && elapsed >= timing.length() && reached >= timing.length();
        return decided || ended || covered || elapsed >= timing.length() + timing.silence();
    }

    private void pass(Sample sample, Sample fitted, Observer observer) {
        if (sample.time() - reached > timing.silence() * (1 + 1e-9) && reached < timing.length()) {
            doubt("No sample came from " + Numbers.seconds(reached) + " to " + Numbers.seconds(sample.time())
                    + ". If that is usual, add a step such as: Given the source may be silent for "
                    + Numbers.seconds(Math.ceil(sample.time() - reached) + 1));
        }
        double[] values = fitted.at(sample.time(), 0).values();
        int shared = Math.min(values.length, sample.values().length);
        System.arraycopy(sample.values(), 0, values, 0, shared);
        Arrays.fill(values, shared, values.length, Double.NaN);
        if (shared > 0) {
            lastStep = sample.time() - reached;
            reached = sample.time();
            count++;
        }
        observer.sample(fitted);
    }

    private void doubt(String sentence) {
        doubt = doubt == null ? sentence : doubt;
    }

    @Override
    public List<String> notes() {
        List<String> notes = new ArrayList<>(arrivals.incidents(true));
        if (count > 0) {
            notes.add("Watched " + count + (count == 1 ? " sample" : " samples") + " over " + Numbers.seconds(reached)
                    + (decided ? ", until the deadlines were decided." : "."));
        }
        return notes;
    }

    @Override
    public List<String> warnings() {
        return arrivals.incidents(false);
    }

    @Override
    public void close() {
        arrivals.close();
    }

    /** A requirement's oracle, which can be asked on the way. */
    private final class Followed implements Oracle {
        private final Requirement requirement;
        private final Observation observation;
        private final Optional<Deadline> deadline;
        private final Oracle inner;
        private boolean met;

        Followed(Requirement requirement, Observation observation, Optional<Deadline> deadline) {
            this.requirement = requirement;
            this.observation = observation;
            this.deadline = deadline;
            this.inner = requirement.start(observation);
        }

        boolean isDecided() {
            if (deadline.isEmpty() || reached > deadline.get().seconds()) {
                return true;
            }
            met = met
                    || (deadline.get().witnessed()
                            && inner.save().filter(this::passes).isPresent());
            return met;
        }

        /** Ends a copy, so that the oracle itself can go on. */
        private boolean passes(byte[] state) {
            Oracle copy = requirement.start(observation);
            copy.restore(state);
            copy.end(true);
            Judgement now = copy.judgement();
            return now.verdict() == Verdict.PASS && !now.vacuous();
        }

        @Override
        public void drawIn(Sketch sketch) {
            inner.drawIn(sketch);
        }

        @Override
        public void sample(Sample sample) {
            inner.sample(sample);
        }

        @Override
        public void end(boolean complete) {
            inner.end(complete);
        }

        @Override
        public Judgement judgement() {
            Judgement found = inner.judgement();
            boolean shown = found.violation().isPresent()
                    || deadline.filter(Deadline::witnessed).isPresent();
            if (doubt != null && found.verdict() != Verdict.PASS) {
                return found.saying(doubt);
            } else if (doubt != null && !shown) {
                return found.withVerdict(Verdict.INCONCLUSIVE)
                        .withVacuous(false)
                        .saying(doubt);
            } else if (found.verdict() == Verdict.PASS && found.vacuous() && timing.untilDecided()) {
                return found.withVerdict(Verdict.INCONCLUSIVE)
                        .withVacuous(false)
                        .saying("The watch ended with the deadlines. To go on, add a step such as: When it is watched"
                                + " for 30 s");
            }
            return found;
        }
    }
}
