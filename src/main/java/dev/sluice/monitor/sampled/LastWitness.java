package dev.sluice.monitor.sampled;

import org.jspecify.annotations.Nullable;

/**
 * The verdicts of {@code left since right}, or of {@code once right}, on operands that are settled as they come. Only
 * the latest witness matters: the latest sure one for truth, and the latest possible one for falsehood. So it keeps two
 * times, and the samples that are still too young to be witnesses.
 */
final class LastWitness extends Node {
    private static final double NEVER = Double.NEGATIVE_INFINITY;

    private final Span span;
    private final @Nullable Node left;
    private final Node right;
    private final Backlog young = new Backlog(1);

    /** The right operand at each young sample, at the same index. */
    private byte[] youngTruths = {};

    private double sureAt = NEVER;
    private double possibleAt = NEVER;

    /** How many of the young samples came before the left operand was last not true, and last false. */
    private int doubted;

    private int refuted;

    LastWitness(Span span, @Nullable Node left, Node right) {
        this.span = span;
        this.left = left;
        this.right = right;
    }

    @Override
    void step(Rows rows) {
        if (span.from() == 0) {
            prompt(rows.times, left == null ? null : left.truths, right.truths, truthsFor(rows), rows.count);
            return;
        }
        int waiting = young.size(0);
        int oldHead = young.head;
        young.append(0, rows.times, rows.count);
        if (young.head != oldHead || youngTruths.length < young.columns[0].length) {
            byte[] old = youngTruths;
            youngTruths = old.length < young.columns[0].length ? new byte[young.columns[0].length] : old;
            System.arraycopy(old, oldHead, youngTruths, young.head, waiting);
        }
        System.arraycopy(right.truths, 0, youngTruths, young.head + waiting, rows.count);
        delayed(left == null ? null : left.truths, truthsFor(rows), young.head + waiting, rows.count);
    }

    private void prompt(double[] times, byte @Nullable [] held, byte[] seen, byte[] out, int size) {
        double sure = sureAt;
        double possible = possibleAt;
        Span window = span;
        for (int i = 0; i < size; i++) {
            double now = times[i];
            if (seen[i] >= Logic.IDLE) {
                sure = now;
                possible = now;
                out[i] = Logic.TRUE;
                continue;
            }
            if (held != null && held[i] < Logic.IDLE) {
                sure = NEVER;
                possible = held[i] == Logic.FALSE ? NEVER : possible;
            }
            possible = seen[i] == Logic.FALSE ? possible : now;
            double oldest = now - window.to() - window.slack(now);
            out[i] = sure > oldest ? Logic.TRUE : possible > oldest ? Logic.MISSING : Logic.FALSE;
        }
        sureAt = sure;
        possibleAt = possible;
    }

    private void delayed(byte @Nullable [] held, byte[] out, int first, int size) {
        double[] times = young.columns[0];
        byte[] seen = youngTruths;
        double sure = sureAt;
        double possible = possibleAt;
        int head = young.head;
        int sureFrom = head + doubted;
        int possibleFrom = head + refuted;
        Span window = span;
        for (int i = 0; i < size; i++) {
            int at = first + i;
            double now = times[at];
            if (held != null && held[i] < Logic.IDLE) {
                sure = NEVER;
                sureFrom = at;
                if (held[i] == Logic.FALSE) {
                    possible = NEVER;
                    possibleFrom = at;
                }
            }
            double slack = window.slack(now);
            double newest = now - window.from() + slack;
            while (head <= at && times[head] < newest) {
                if (seen[head] != Logic.FALSE && head >= possibleFrom) {
                    possible = times[head];
                    sure = seen[head] >= Logic.IDLE && head >= sureFrom ? possible : sure;
                }
                head++;
            }
            double oldest = now - window.to() - slack;
            out[i] = sure > oldest ? Logic.TRUE : possible > oldest ? Logic.MISSING : Logic.FALSE;
        }
        young.head = head;
        doubted = Math.max(0, sureFrom - head);
        refuted = Math.max(0, possibleFrom - head);
        sureAt = sure;
        possibleAt = possible;
    }

    @Override
    void transfer(State state) {
        sureAt = state.of(sureAt);
        possibleAt = state.of(possibleAt, sureAt);
        doubted = state.of(doubted);
        refuted = state.of(refuted);
        young.transfer(state);
        if (state.restoring()) {
            youngTruths = new byte[young.columns[0].length];
        }
        for (int i = young.head; i < young.ends[0]; i++) {
            youngTruths[i] = state.of(youngTruths[i]);
        }
    }
}
