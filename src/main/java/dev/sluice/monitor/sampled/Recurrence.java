package dev.sluice.monitor.sampled;

/**
 * {@code until} or {@code since} with no bounds: the right operand holds, or the left does and so does the whole at the
 * neighbouring sample. A verdict that is settled passes from neighbour to neighbour as far as it can.
 */
final class Recurrence extends Deferred {
    private final Deferred left;
    private final Deferred right;
    private final int toNeighbour;
    private final boolean auxiliary;
    private boolean ended;

    /** An {@code auxiliary} one is part of a bounded {@code until}, and its verdicts are needed no longer than that's. */
    Recurrence(boolean future, boolean auxiliary, Deferred left, Deferred right) {
        super(right.line);
        this.left = left;
        this.right = right;
        this.toNeighbour = future ? 1 : -1;
        this.auxiliary = auxiliary;
    }

    @Override
    void arrive(long sample, int row) {
        hear(left);
        hear(right);
    }

    @Override
    void finish() {
        ended = true;
        hear(left);
        hear(right);
        spread(line.end - 1);
    }

    private void hear(Deferred operand) {
        for (int i = 0; i < operand.settled; i++) {
            spread(operand.news[i]);
        }
    }

    private void spread(long start) {
        for (long at = start; at >= line.floor && at < line.end && isOpen(at); at -= toNeighbour) {
            long neighbour = at + toNeighbour;
            boolean seen = neighbour >= 0 && neighbour < line.end;
            byte beyond = seen ? truth(neighbour) : neighbour < 0 ? Logic.FALSE : ended ? Logic.PENDING : Logic.OPEN;
            byte carried = Logic.AND.apply(left.truth(at), beyond);
            byte result = Logic.OR.apply(right.truth(at), carried);
            if (result == Logic.OPEN) {
                return;
            }
            double beyondAt = seen ? moment(neighbour) : neighbour < 0 ? line.time(at) : line.now;
            double carriedAt = Logic.AND.moment(left.truth(at), left.moment(at), beyond, beyondAt);
            double moment = Logic.OR.moment(right.truth(at), right.moment(at), carried, carriedAt);
            settle(at, Logic.holds(result) ? Logic.TRUE : result, Math.max(moment, line.time(at)));
        }
    }

    @Override
    long oldestNeeded() {
        return auxiliary ? line.end : super.oldestNeeded() + Math.min(0, toNeighbour);
    }

    @Override
    long oldestIndispensable() {
        return toNeighbour < 0 ? line.floor : line.end;
    }
}
