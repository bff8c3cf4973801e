package dev.sluice.search;

import dev.sluice.search.Descent.Sample;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each point from the runs that are known so far. A survey opens the search and keeps a share of it. The rest
 * goes to descents: one for each requirement or conjunct, and one for each item that is not covered.
 */
final class Strategy {
    private static final int OPENING = 16;
    private static final int MARGINS_FIRST = 64;
    private static final int TRIES = 200;
    private static final int LISTABLE = 100_000;
    private static final double SURVEY_SHARE = 0.12;
    private static final double COVERAGE_WEIGHT = 0.1;

    /** A point, and the descent that chose it from a parent in one of its lives, unless the survey did. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or changed
    record Proposal(
            Point point,
            double[] x,
            @Nullable Descent descent,
            @Nullable Sample parent,
            int life) {}

    /** A requirement's whole margin (part -1) or a conjunct's; or, with requirement -1, a coverage item. */
    private record Aim(int requirement, int part) {}

    private final Space space;
    private final Layout layout;
    private final Random random;
    private final Survey survey;
    private final Moves moves;
    private final Valley valley;
    private final Set<Point> tried = new HashSet<>();
    private final Map<Aim, Descent> descents = new LinkedHashMap<>();
    private final List<double[]> pioneers = new ArrayList<>();
    private final Set<Integer> reached = new HashSet<>();
    private int listed;

    Strategy(Space space, long seed) {
        this.space = space;
        layout = new Layout(space);
        // Random's first numbers are alike for seeds that are near each other.
        random = new Random(new SplittableRandom(seed).nextLong());
        survey = new Survey(layout, random);
        moves = new Moves(layout, random);
        valley = new Valley(layout);
    }

    /** A point that has not been proposed before, or null if there is none. */
    @Nullable
    Proposal propose() {
        Descent descent = tried.size() < OPENING || random.nextDouble() < SURVEY_SHARE ? null : choose();
        for (int i = 0; i < TRIES; i++) {
            double[] x = descent == null || i > TRIES / 4 ? null : descent.propose(moves, valley, random);
            Proposal proposal = x != null && descent != null
                    ? new Proposal(space.at(x), x, descent, descent.best(), descent.life())
                    : unguided(i > TRIES / 2 ? survey.even() : explore());
            if (tried.add(proposal.point())) {
                return proposal;
            }
        }
        return leftOver();
    }

    private Proposal unguided(double[] x) {
        return new Proposal(space.at(x), x, null, null, 0);
    }

    /** A run that was the first to reach an item is a place to go on from, even where no margin shows a way. */
    private double[] explore() {
        if (covering() && !pioneers.isEmpty() && random.nextInt(3) == 0) {
            double age = Math.pow(random.nextDouble(), 3);
            return moves.from(pioneers.get(pioneers.size() - 1 - (int) (age * pioneers.size())), 0.1);
        }
        return survey.next();
    }

    /** Goes through a small space of whole numbers in order, so that none of its points is missed. */
    private @Nullable Proposal leftOver() {
        while (listed < LISTABLE) {
            double[] x = new double[layout.size];
            long rest = listed++;
            int next = 0;
            for (Dimension dimension : space.dimensions()) {
                long levels =
                        dimension.kind() == Dimension.Kind.REAL ? 1 : (long) (dimension.high() - dimension.low() + 1);
                for (int i = 0; i < dimension.length(); i++) {
                    x[next++] = (rest % levels + 0.5) / levels;
                    rest /= levels;
                }
            }
            Proposal proposal = unguided(x);
            if (rest > 0) {
                listed = LISTABLE;
            } else if (tried.add(proposal.point())) {
                return proposal;
            }
        }
        return null;
    }

    /** Coverage steers once the margins have had a first try, or at once if none of them shows a way. */
    private boolean covering() {
        return tried.size() >= MARGINS_FIRST
                || (tried.size() >= OPENING
                        && descents.entrySet().stream()
                                .noneMatch(each -> each.getKey().requirement() >= 0
                                        && each.getValue().open()
                                        && !each.getValue().flat()));
    }

    private @Nullable Descent choose() {
        long items = descents.entrySet().stream()
                .filter(each ->
                        each.getKey().requirement() < 0 && each.getValue().open())
                .count();
        boolean covering = covering();
        Descent chosen = null;
        double total = 0;
        for (Map.Entry<Aim, Descent> each : descents.entrySet()) {
            Descent descent = each.getValue();
            if (descent.open() && (covering || each.getKey().requirement() >= 0)) {
                double weight = descent.promise() * (each.getKey().requirement() < 0 ? COVERAGE_WEIGHT / items : 1);
                total += weight;
                chosen = random.nextDouble() * total < weight ? descent : chosen;
            }
        }
        return chosen == null || chosen.flat() ? null : chosen;
    }

    void learn(Proposal proposal, Evaluation evaluation) {
        for (int r = 0; r < evaluation.requirements().size(); r++) {
            Evaluation.Score score = evaluation.requirements().get(r);
            if (score.conjuncts().size() < 2) {
                teach(new Aim(r, -1), proposal, score.margin(), score.violated());
            } else {
                for (int part = 0; part < score.conjuncts().size(); part++) {
                    teach(new Aim(r, part), proposal, score.conjuncts().get(part), score.violated());
                }
            }
        }
        boolean pioneer = false;
        for (int item = 0; item < evaluation.coverage().size(); item++) {
            double distance = evaluation.coverage().get(item);
            pioneer |= distance <= 0 && reached.add(item);
            teach(new Aim(-1, item), proposal, distance, distance <= 0);
        }
        if (pioneer && !layout.all.isEmpty()) {
            pioneers.add(proposal.x());
        }
    }

    private void teach(Aim aim, Proposal proposal, double margin, boolean met) {
        Descent descent = descents.computeIfAbsent(aim, key -> new Descent(layout.size));
        Sample parent = proposal.parent();
        if (met || layout.all.isEmpty()) {
            descent.finish();
        } else if (parent == null) {
            descent.learnFromSurvey(proposal.x(), margin);
        } else if (descent.equals(proposal.descent()) && descent.life() == proposal.life()) {
            descent.learn(parent, proposal.x(), margin);
        } else {
            descent.overhear(proposal.x(), margin);
        }
    }
}
