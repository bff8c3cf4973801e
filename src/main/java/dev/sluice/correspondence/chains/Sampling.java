package dev.sluice.correspondence.chains;

import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Configuration;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Violation;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apiguardian.api.API;

/**
 * Whether checks at a sampling period can be trusted (Theorem 7), for a run and the one run of a model: the hypotheses
 * (63) and (68) to (71) with (71.d), the relation between samples, and the conclusion (72).
 *
 * <p>The abstract states are those that the model reaches, so (69) can fail only once it has stopped. A model that
 * is cut at the horizon is not final. Given (71.d) the theorem does not need (71.b.2) and (71.c.2), which are left out.
 */
@API(status = API.Status.INTERNAL)
public final class Sampling {
    private static final long MOST_SAMPLES = 10_000_000;

    private record Finding(Violation witness, String sentence) {}

    private final Recording run;
    private final OverlapRelation relation;
    private final double period;
    private final Tolerance tolerance;

    /** The first failure of each hypothesis. */
    private final Map<String, Finding> findings = new LinkedHashMap<>();

    private Sampling(Recording run, OverlapRelation relation, double period, Tolerance tolerance) {
        this.run = run;
        this.relation = relation;
        this.period = period;
        this.tolerance = tolerance;
    }

    /** The requirement, for a period in seconds. */
    public static Requirement trusted(Automaton model, List<Syntax> lines, double period) {
        return observation -> {
            Tolerance tolerance = observation.tolerance();
            OverlapRelation relation = new OverlapRelation(lines, observation.scope(), model, tolerance);
            return new WholeRunOracle(observation, run -> new Sampling(run, relation, period, tolerance).judge(model));
        };
    }

    private Judgement judge(Automaton automaton) {
        if (run.end() / period > MOST_SAMPLES) {
            throw new Undecided("That is more than 10 million samples. Check a shorter run.");
        }
        onGrid(run);
        Recording model;
        try {
            model = Recording.of(automaton, run, run.end(), tolerance);
        } catch (Undecided undecided) {
            if (findings.isEmpty()) {
                throw new Undecided(
                        "The run switches only at samples (63), and no more was checked. " + undecided.getMessage());
            }
            return failure();
        }
        onGrid(model);
        if (!findings.isEmpty()) {
            return failure();
        }
        Overlap.all(run, model).forEach(overlap -> compatible(overlap, model));
        simulates(model);
        if (!findings.isEmpty()) {
            return failure();
        }
        relation.requireDecided();
        return WholeRunOracle.passed("Up to " + Numbers.seconds(run.end()) + ", the run and " + model.name()
                        + " switch only at multiples of " + Numbers.seconds(period) + " (63), the relation holds at"
                        + " the samples and between them (68)-(71), and the model matches each sampled step (72).")
                .saying("This is about this run, this relation and the states that the model reaches. Other"
                        + " requirements may still break between samples.");
    }

    private void onGrid(Recording recording) {
        for (Configuration configuration : recording.trajectory().configurations()) {
            double end = configuration.end();
            long steps = Math.round(end / period);
            boolean seen = steps > Math.round(configuration.begin() / period) || configuration.closed();
            if (!Recording.TIMES.equal(end, steps * period)) {
                double before = Math.floor(end / period) * period;
                note(
                        "(63)",
                        end,
                        recording.name() + (configuration.closed() ? " ends" : " switches")
                                + " between the samples at " + Numbers.seconds(before) + " and "
                                + Numbers.seconds(before + period) + ", after the stretch "
                                + recording.describe(configuration));
                return;
            } else if (!seen) {
                note("(63)", end, "no sample sees " + recording.name() + " " + recording.describe(configuration));
                return;
            }
        }
    }

    /** The relation throughout an overlap, and (70) and (71) if the two configurations touch. */
    private void compatible(Overlap overlap, Recording model) {
        relation.first(overlap, false)
                .ifPresent(broken -> note(
                        "(51)",
                        broken.time(),
                        "the run does not refine the model, since " + broken.line() + " breaks "
                                + (isSample(broken.time()) ? "from this sample on" : "between two samples")));
        if (relation.first(overlap, true).isEmpty()) {
            return;
        }
        Configuration ours = overlap.concrete();
        Configuration theirs = overlap.model();
        boolean together = Recording.TIMES.equal(ours.end(), theirs.end());
        if (model.stopped() && theirs.closed() && !together) {
            note(
                    "(70)",
                    overlap.to(),
                    model.name() + " stops at " + Numbers.seconds(theirs.end())
                            + ", which is not the end of the run's related stretch " + run.describe(ours));
        }
        long last = Math.round(overlap.to() / period);
        for (long n = Math.round(overlap.from() / period); n < last; n++) {
            requireRelated("(71.a)", model, n, "although neither side has switched since they were related");
        }
        if (together && !ours.closed() && !theirs.closed()) {
            requireRelated("(71.d)", model, last, "once both sides have switched");
        } else if (!ours.closed() && (together || ours.end() < theirs.end())) {
            requireRelated("(71.b.1)", model, last, "once the run has switched and the model has not");
        } else if (!theirs.closed() && (together || theirs.end() < ours.end())) {
            requireRelated("(71.c.1)", model, last, "once the model has switched and the run has not");
        } else if (together || ours.end() < theirs.end()) {
            requireRelated("(71.b.3)", model, last, "at the run's last sample");
        } else {
            requireRelated("(71.c.3)", model, last, "at the model's last sample");
        }
    }

    private void requireRelated(String hypothesis, Recording model, long n, String when) {
        double time = n * period;
        double[] states = states(model, time);
        if (relation.truth(time, states) == 0) {
            note(hypothesis, time, relation.brokenLine(time, states) + " is false " + when);
        }
    }

    /** (68), (69) and (72). */
    private void simulates(Recording model) {
        boolean wasRelated = false;
        for (long n = 0; n <= Math.round(run.end() / period); n++) {
            double time = n * period;
            double truth = relation.truth(time, states(model, time));
            boolean alive = model.lastsUntil(time);
            if (Double.isNaN(truth) && alive) {
                note("(68)", time, "the relation has no value at this sample");
            }
            if (truth == 1 && !alive) {
                note(
                        "(69)",
                        time,
                        "this sample is related to a state that " + model.name() + " is not in, since it has stopped");
            }
            if (wasRelated && (truth != 1 || !alive)) {
                note("(72)", time, "the sample before is related, but the model cannot match the step to this one");
            }
            wasRelated = alive && truth == 1;
        }
    }

    private double[] states(Recording model, double time) {
        return relation.states(run, run.at(time), model, model.at(time), time);
    }

    private boolean isSample(double time) {
        return Recording.TIMES.equal(time, Math.rint(time / period) * period);
    }

    private void note(String hypothesis, double time, String what) {
        Finding earlier = findings.get(hypothesis);
        if (earlier == null || time < earlier.witness().time()) {
            findings.put(
                    hypothesis,
                    new Finding(
                            run.witness(time, tolerance),
                            "At " + Numbers.seconds(time) + ", " + what + ": " + hypothesis + " fails."));
        }
    }

    private Judgement failure() {
        List<Finding> inOrder = findings.values().stream()
                .sorted(Comparator.comparingDouble(finding -> finding.witness().time()))
                .toList();
        Judgement judgement = WholeRunOracle.failed(
                inOrder.get(0).witness(),
                "Checks every " + Numbers.seconds(period) + " are not known to stand for the whole run.");
        for (Finding finding : inOrder) {
            judgement = judgement.saying(finding.sentence());
        }
        return findings.containsKey("(63)")
                ? judgement.saying("The other hypotheses presume (63), and were not checked. \"the run refines\" needs"
                        + " no period.")
                : judgement;
    }
}
