package dev.sluice.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apiguardian.api.API;

/**
 * Looks in a space for a run that violates a requirement. The runs and their order depend on the seed alone, and not on
 * the number of threads.
 *
 * @param budget the most runs to count, at least 1
 * @param threads how many runs may be under way at once; with 1, all are made on the calling thread
 */
@API(status = API.Status.INTERNAL)
public record Search(Space space, int budget, long seed, int threads) {

    /** Hears of each counted run, in order, on the thread that called the search. */
    @FunctionalInterface
    public interface Listener {
        /** {@code nearest} is what the result would report if the search ended now. */
        void ran(Attempt attempt, Attempt nearest);
    }

    /**
     * How a search ended.
     *
     * @param runs how many runs were counted: fewer than the budget after a find, or if the space has no more points
     * @param reported the first run that was violated or aborted, or else the one with the least margin
     */
    public record Result(int runs, Attempt reported) {
        public boolean found() {
            return reported.evaluation().violated();
        }
    }

    public Search {
        if (budget < 1 || threads < 1) {
            throw new IllegalArgumentException("A search of " + budget + " runs on " + threads + " threads");
        }
    }

    /**
     * Searches until a run is violated or aborted. The objective is called from several threads, and also for a few
     * points past the last that is counted, so gather totals in the listener. What it throws is thrown from here.
     */
    public Result run(Function<Point, Evaluation> objective, Listener listener) {
        return run(
                objective,
                listener,
                attempt ->
                        attempt.evaluation().violated() || attempt.evaluation().aborted());
    }

    /**
     * Searches until {@code enough} accepts a run, which it is asked after the listener has heard of it. A requirement
     * that has been violated steers no longer, so the search goes on to the others.
     */
    public Result run(Function<Point, Evaluation> objective, Listener listener, Predicate<Attempt> enough) {
        Strategy strategy = new Strategy(space, seed);
        Deque<Strategy.Proposal> waiting = new ArrayDeque<>();
        try (Workers workers = new Workers(objective, threads)) {
            Attempt nearest = null;
            int run = 0;
            while (true) {
                while (waiting.size() < lead(run) && waiting.size() < budget - run) {
                    Strategy.Proposal next = strategy.propose();
                    if (next == null) {
                        break;
                    }
                    waiting.add(next);
                    workers.submit(next.point());
                }
                Strategy.Proposal proposal = waiting.poll();
                if (proposal == null) {
                    return new Result(run, Objects.requireNonNull(nearest));
                }
                Attempt attempt = new Attempt(++run, proposal.point(), workers.take());
                nearest = nearest == null || nearer(attempt.evaluation(), nearest.evaluation()) ? attempt : nearest;
                listener.ran(attempt, nearest);
                if (enough.test(attempt)) {
                    return new Result(run, nearest);
                }
                strategy.learn(proposal, attempt.evaluation());
            }
        }
    }

    /**
     * How many runs are chosen before the first of them is known. It bounds the cores that can be used, and cannot
     * depend on their number. It starts small, since a run that is chosen early learns from fewer.
     */
    private static int lead(int run) {
        return Math.min(64, 8 + run / 128);
    }

    private static boolean nearer(Evaluation next, Evaluation best) {
        return !best.violated()
                && !best.aborted()
                && (next.violated() || next.aborted() || next.margin() < best.margin());
    }
}
