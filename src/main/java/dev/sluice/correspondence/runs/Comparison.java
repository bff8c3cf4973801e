package dev.sluice.correspondence.runs;

import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges a run against one other, as it happens. If either is a log, only samples are judged. */
final class Comparison implements Oracle {
    private static final int PIECES_BETWEEN_FLUSHES = 1024;

    private final Side run;
    private final Side other;
    private final Source source;
    private final double slack;
    private final boolean symmetric;
    private final Basis basis;
    private final String prefix;
    private final JoinedRelation relation;
    private final Findings findings;
    private final Partners forth;
    private final Partners back;
    private final List<Matcher> matchers;
    private @Nullable Piece row;
    private long pieces;
    private double lastSample = Double.NEGATIVE_INFINITY;

    Comparison(Observation observation, Side other, Source source, String prefix, List<Syntax> lines, double slack) {
        boolean continuous = observation.continuous() && other.continuous;
        boolean judgesSamples = !observation.continuous() || (!other.continuous && slack > 0);
        this.run = new Side("the run", observation.scope(), observation.continuous(), judgesSamples);
        this.other = other;
        this.source = source;
        this.slack = slack;
        this.prefix = prefix;
        symmetric = prefix.equals(Runs.BASELINE);
        basis = continuous ? Basis.CONTINUOUS : Basis.SAMPLES;
        // What is simulated or searched for is rounded, even if the run is a log.
        boolean rounded =
                (other.continuous || slack > 0) && observation.tolerance().relative() == 0;
        relation =
                new JoinedRelation(lines, run, prefix, other, rounded ? new Tolerance(1e-12) : observation.tolerance());
        findings = new Findings(run, prefix, other, relation);
        forth = new Partners(run, other, relation, findings, slack);
        back = new Partners(other, run, relation, findings, slack);
        if (run.continuous && !other.continuous && slack == 0) {
            // A simulation is exact at the log's rows, but the log is only a guess between them.
            matchers = List.of(new SampleMatcher(back));
        } else if (!continuous) {
            matchers = List.of(new SampleMatcher(forth), new SampleMatcher(back));
        } else if (slack > 0) {
            matchers = List.of(new SlackMatcher(forth), new SlackMatcher(back));
        } else {
            matchers = List.of(new Lockstep(run, other, relation, findings));
        }
    }

    @Override
    public void drawIn(Sketch sketch) {
        findings.drawIn(sketch, slack == 0);
        other.onlooker = sketch.beside(prefix, other.scope, other.continuous, name -> relation.mentions(prefix + name));
    }

    @Override
    public boolean listen(Listener listener) {
        findings.episodes.tell(listener);
        return !run.continuous;
    }

    @Override
    public void sample(Sample sample) {
        lastSample = sample.time();
        if (symmetric && !run.continuous && run.track.end() > other.track.end() + 2 * slack + 1) {
            // The baseline is over, so an endless stream would only fill the memory.
            return;
        }
        run.sample(sample);
        if (!run.continuous) {
            if (row != null) {
                source.follow(row.copy().over(row.begin(), sample.time(), true));
            }
            row = run.instants.getLast().state();
            source.follow(row);
            source.sample(sample.time());
            progress();
        }
    }

    @Override
    public void piece(Piece piece) {
        run.piece(piece);
        source.follow(piece);
        progress();
    }

    private void progress() {
        if (++pieces % PIECES_BETWEEN_FLUSHES == 0) {
            source.flush();
        }
        if (run.track.isEmpty() || other.track.isEmpty()) {
            return;
        }
        double known = Math.min(run.track.end(), other.track.end());
        double needed = Double.POSITIVE_INFINITY;
        for (Matcher matcher : matchers) {
            matcher.advance(known - slack - 2 * Track.sliver(known));
            needed = Math.min(needed, matcher.frontier() - slack - 2 * Track.sliver(known));
        }
        run.track.forget(needed);
        other.track.forget(needed);
    }

    @Override
    public void end(boolean complete) {
        run.end(complete);
        if (run.track.isEmpty()) {
            findings.doubt("The run is empty, so there was nothing to compare.");
            return;
        }
        double end = run.track.end();
        source.finish(end + slack + Track.sliver(end));
        if (other.track.isEmpty()) {
            findings.doubt(("There is nothing of " + other.name + " to compare with. " + source.trouble()).strip());
            return;
        }
        double theirs = other.track.end();
        double last = Math.min(end, theirs);
        forth.observedUntil(source.refusal().isPresent() ? Double.POSITIVE_INFINITY : theirs);
        back.observedUntil(end);
        boolean brokeDown = theirs <= end && !source.trouble().isEmpty();
        for (int i = 0; i < matchers.size(); i++) {
            if (brokeDown) {
                matchers.get(i).advance(last - slack);
            } else {
                // With slack, a run may outlast the other by that much.
                matchers.get(i).finish(Math.min(i == 0 ? end : symmetric ? theirs : last, last + slack));
            }
        }
        if (brokeDown) {
            findings.doubt(other.name + " could not be run past " + Numbers.seconds(theirs) + ". " + source.trouble());
        } else {
            compareLengths(basis == Basis.SAMPLES && theirs < end ? Math.max(lastSample, theirs) : end, theirs);
        }
        findings.violation().ifPresent(findings.episodes::atLeast);
        if (!complete) {
            findings.doubt("The run was cut short.");
        }
        if (pendingFrom() < Double.POSITIVE_INFINITY && last <= slack) {
            findings.doubt("The runs are no longer than the slack, so their difference could not be judged.");
        }
    }

    private void compareLengths(double end, double theirs) {
        double room = slack + Track.sliver(end);
        String lengths =
                other.name + " ends at " + Numbers.seconds(theirs) + ", and the run at " + Numbers.seconds(end);
        if (theirs < end - room && source.refusal().isPresent()) {
            if (findings.isOpenAt(theirs + slack)) {
                double time = theirs + slack;
                relation.over(time, time)
                        .still(run, run.track.at(time).piece(), time)
                        .still(other, other.track.at(theirs).piece(), theirs);
                findings.violated(
                        time,
                        time,
                        ("The other run ends first: " + lengths + ". "
                                                + source.refusal().get())
                                        .strip() + " Until then they are related.");
                findings.noMargin();
            }
        } else if (theirs < end - room || (symmetric && theirs > end + room)) {
            findings.doubt("Only the time that both runs cover was compared: " + lengths + ".");
        }
    }

    private double pendingFrom() {
        return Math.min(forth.pendingFrom(), back.pendingFrom());
    }

    @Override
    public Judgement judgement() {
        Judgement judgement = findings.judgement(basis, slack == 0);
        return pendingFrom() == Double.POSITIVE_INFINITY || judgement.verdict() == Verdict.FAIL
                ? judgement
                : judgement
                        .withPending(1)
                        .saying("The runs differ from " + Numbers.seconds(pendingFrom())
                                + ", too near the end to tell whether one would catch up in time.");
    }
}
