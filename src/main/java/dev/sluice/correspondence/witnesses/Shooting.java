package dev.sluice.correspondence.witnesses;

import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.expression.Margin;
import dev.sluice.expression.Operator;
import dev.sluice.expression.Term;
import dev.sluice.model.Automaton;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/**
 * Finds the choices that make a real trajectory meet some samples, by Gauss-Newton steps from a guess. The choices are
 * numbers from 0 to 1: for each dimension its start value, then for each its rate, then the time of each switch.
 */
final class Shooting {
    private static final int MOST_ROUNDS = 12;
    private static final double NUDGE = 1e-6;

    /**
     * The shape of a trajectory: from a state at a sample, some optional transitions before the next, and no more.
     *
     * @param anchor the number of that sample, or -1 to choose start values first
     */
    record Plan(Trial.State from, long anchor, List<Automaton.Transition> switches) {}

    /** A trajectory that has met every sample, and the last choices that it made. */
    static final class Witness {
        final Trial.State state;
        final Plan plan;
        final double[] choices;

        Witness(Trial.State state, Plan plan, double[] choices) {
            this.state = state;
            this.plan = plan;
            this.choices = choices;
        }
    }

    /** What came of one try. */
    private static final class Shot {
        final Trial trial;
        final List<Double> margins = new ArrayList<>();
        final BitSet equations = new BitSet();

        Shot(Trial trial) {
            this.trial = trial;
        }

        void note(Term condition, double margin) {
            equations.set(margins.size(), isEquation(condition));
            margins.add(margin);
        }

        boolean counts(int k) {
            return Double.isFinite(margins.get(k)) && (equations.get(k) || margins.get(k) < 0);
        }

        double miss() {
            double sum = 0;
            for (int k = 0; k < margins.size(); k++) {
                sum += counts(k) ? margins.get(k) * margins.get(k) : 0;
            }
            return trial.isLost() ? Double.POSITIVE_INFINITY : Math.sqrt(sum);
        }
    }

    private final Frame frame;
    private final int size;
    private final boolean hasRangeOfRates;
    private final List<Term> conditions = new ArrayList<>();
    private final IdentityHashMap<Term, Term> margins = new IdentityHashMap<>();

    Shooting(Frame frame, Term relation) {
        this.frame = frame;
        this.size = frame.specification.size();
        this.hasRangeOfRates = frame.specification.hasRangeOfRates();
        addConjuncts(relation);
    }

    private void addConjuncts(Term term) {
        if (term.bare() instanceof Term.Apply apply && apply.operator() == Operator.AND) {
            apply.operands().forEach(this::addConjuncts);
        } else {
            conditions.add(term);
        }
    }

    private static boolean isEquation(Term term) {
        return term.bare() instanceof Term.Apply apply && apply.operator() == Operator.EQUAL;
    }

    private Term marginOf(Term condition) {
        if (margins.size() > 100_000) {
            margins.clear();
        }
        return margins.computeIfAbsent(
                condition,
                key -> isEquation(key)
                        ? Term.of(Operator.SUBTRACT, key.bare().operands().toArray(Term[]::new))
                        : Margin.of(key));
    }

    /** Choices with every start value and rate at one share, and the switches about another. */
    double[] guess(Plan plan, double share, double when) {
        double[] choices = new double[2 * size + plan.switches.size()];
        Arrays.fill(choices, share);
        for (int k = 0; k < plan.switches.size(); k++) {
            choices[2 * size + k] = when == 0.5 ? (k + 1.0) / (plan.switches.size() + 1) : when;
        }
        return choices;
    }

    /**
     * A witness near the guess, if one is found.
     *
     * @param moments the sample at which the plan starts, and those that the trajectory must meet
     */
    Optional<Witness> solve(Plan plan, double[] guess, List<SampleFrame> moments) {
        double[] choices = guess;
        Shot shot = shoot(plan, choices, moments);
        Witness found = shot.trial.isValid() ? new Witness(shot.trial.state(), plan, choices) : null;
        int[] free = IntStream.range(0, guess.length)
                .filter(k -> k < size ? plan.anchor < 0 : k >= 2 * size || hasRangeOfRates)
                .toArray();
        for (int round = 0; round < MOST_ROUNDS && free.length > 0 && !shot.trial.isLost(); round++) {
            if (shot.miss() == 0 || (found != null && shot.miss() < frame.slack(0) / 100)) {
                break;
            }
            double[] next = corrected(plan, choices, free, shot, moments);
            if (Arrays.equals(next, choices)) {
                break;
            }
            Shot better = shoot(plan, next, moments);
            found = better.trial.isValid() ? new Witness(better.trial.state(), plan, next) : found;
            if (round > 1 && !(better.miss() < 0.9 * shot.miss())) {
                break;
            }
            choices = next;
            shot = better;
        }
        return Optional.ofNullable(found);
    }

    private double[] corrected(Plan plan, double[] choices, int[] free, Shot shot, List<SampleFrame> moments) {
        int[] rows =
                IntStream.range(0, shot.margins.size()).filter(shot::counts).toArray();
        double[][] slopes = new double[rows.length][free.length];
        double[] wanted = new double[rows.length];
        // Aiming a little inside a bound also meets a strict one.
        Arrays.setAll(wanted, r -> (shot.equations.get(rows[r]) ? 0 : 2 * frame.slack(0)) - shot.margins.get(rows[r]));
        for (int c = 0; c < free.length; c++) {
            double[] nudged = choices.clone();
            double nudge = choices[free[c]] > 0.5 ? -NUDGE : NUDGE;
            nudged[free[c]] += nudge;
            Shot other = shoot(plan, nudged, moments);
            for (int r = 0; r < rows.length && !other.trial.isLost(); r++) {
                double slope = (other.margins.get(rows[r]) - shot.margins.get(rows[r])) / nudge;
                slopes[r][c] = Double.isFinite(slope) ? slope : 0;
            }
        }
        while (true) {
            double[] step = new SingularValueDecomposition(new Array2DRowRealMatrix(slopes))
                    .getSolver()
                    .solve(new ArrayRealVector(wanted))
                    .toArray();
            double[] next = choices.clone();
            boolean pinned = false;
            for (int c = 0; c < free.length; c++) {
                next[free[c]] = Math.max(0, Math.min(1, choices[free[c]] + step[c]));
                boolean pushesOnItsBound = step[c] != 0 && next[free[c]] == choices[free[c]] && next[free[c]] % 1 == 0;
                for (int r = 0; r < rows.length && pushesOnItsBound; r++) {
                    pinned |= slopes[r][c] != 0;
                    slopes[r][c] = 0;
                }
            }
            if (!pinned) {
                return next;
            }
        }
    }

    private Shot shoot(Plan plan, double[] choices, List<SampleFrame> moments) {
        Trial trial = new Trial(frame, plan.from, Arrays.copyOfRange(choices, size, 2 * size), this::marginOf);
        Shot shot = new Shot(trial);
        trial.meet(moments.get(0));
        if (plan.anchor < 0) {
            trial.start(choices);
            trial.settle();
        }
        int taken = 0;
        for (int n = 1; n < moments.size() && !trial.isLost(); n++) {
            double begin = moments.get(n - 1).time;
            double end = moments.get(n).time;
            for (double share = 0; taken < plan.switches.size() && choices[2 * size + taken] < 1; taken++) {
                share = Math.max(share, choices[2 * size + taken]);
                trial.flow(begin + share * (end - begin));
                shot.note(plan.switches.get(taken).guard(), trial.take(plan.switches.get(taken)));
            }
            trial.flow(end);
            trial.meet(moments.get(n));
            trial.settle();
            for (; taken < plan.switches.size(); taken++) {
                shot.note(plan.switches.get(taken).guard(), trial.take(plan.switches.get(taken)));
            }
            conditions.forEach(condition -> shot.note(condition, trial.require(condition)));
        }
        shot.note(Term.truth(true), trial.invariantMargin());
        return shot;
    }
}
