package dev.sluice.monitor;

/**
 * {@code eventually[from:to]} in dense time. Each edge of the window moves along the operand's cells. While neither
 * leaves its cell, the truth is constant and the margin is the largest of the two edges' and of all that lies between.
 */
final class DenseWindow extends Stage {

    private final Ring<Cell> in;
    private final double from;
    private final double to;
    private final Clock clock;
    private final Envelope envelope;
    private final SlidingMaximum passed = new SlidingMaximum();
    private long trailing;
    private long leading;
    private double now;
    private boolean atInstant = true;

    DenseWindow(Ring<Cell> in, double from, double to, Clock clock) {
        this.in = in;
        this.from = from;
        this.to = to;
        this.clock = clock;
        this.envelope = new Envelope(out, clock);
    }

    @Override
    void advance() {
        while (true) {
            for (; leading < in.end() && isBehind(in.get(leading), now + to); leading++) {
                passed.admit(leading, in.get(leading));
            }
            while (trailing < leading && isBehind(in.get(trailing), now + from)) {
                trailing++;
            }
            in.dropBefore(trailing);
            double inside = passed.margin(trailing + 1);
            if (leading == in.end()) {
                return;
            }
            write(in.get(trailing), in.get(leading), inside);
            atInstant = !atInstant;
        }
    }

    private boolean isBehind(Cell cell, double edge) {
        return cell.instant
                ? !atInstant || cell.begin < edge - clock.slack(edge)
                : atInstant && cell.end <= edge + clock.slack(edge);
    }

    private void write(Cell back, Cell front, double inside) {
        Truth truth = passed.truth(trailing).or(front.truth);
        double floor = trailing == leading ? inside : Math.max(inside, Math.max(back.last, front.first));
        double backFirst = back.margin(now + from);
        double frontFirst = front.margin(now + to);
        if (atInstant) {
            out.add().instant(now, truth, Math.max(floor, Math.max(backFirst, frontFirst)));
            return;
        }
        double end = Math.max(now, Math.min(back.end - from, front.end - to));
        envelope.of(backFirst, back.margin(end + from), frontFirst, front.margin(end + to))
                .write(now, end, truth, floor);
        now = end;
    }
}
