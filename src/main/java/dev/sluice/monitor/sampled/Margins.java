package dev.sluice.monitor.sampled;

import dev.sluice.expression.Kernel;

/** The nodes of margins that have no window. */
final class Margins {
    private Margins() {}

    static Node atom(Kernel margin) {
        return new Node() {
            @Override
            void step(Rows rows) {
                count = rows.count;
                margin.run(rows.times, rows.columns, 0, count, marginsFor(count));
            }
        };
    }

    static Node negation(Node body) {
        return new Node() {
            @Override
            void step(Rows rows) {
                int size = body.count;
                double[] in = body.margins;
                double[] out = marginsFor(size);
                for (int i = 0; i < size; i++) {
                    out[i] = -in[i];
                }
                count = size;
            }
        };
    }

    /** The greater or the lesser of two margins. One that comes early waits for the other. */
    static Node extreme(boolean greater, Node left, Node right) {
        return new Node() {
            private final Backlog early = new Backlog(2);

            @Override
            void step(Rows rows) {
                if (left.count == right.count && early.size(0) + early.size(1) == 0) {
                    combine(left.margins, right.margins, 0, left.count);
                    return;
                }
                early.append(0, left.margins, left.count);
                early.append(1, right.margins, right.count);
                combine(early.columns[0], early.columns[1], early.head, Math.min(early.size(0), early.size(1)));
                early.head += count;
            }

            private void combine(double[] a, double[] b, int from, int size) {
                double[] out = marginsFor(size);
                if (from == 0 && greater) {
                    for (int i = 0; i < size; i++) {
                        out[i] = Math.max(a[i], b[i]);
                    }
                } else if (from == 0) {
                    for (int i = 0; i < size; i++) {
                        out[i] = Math.min(a[i], b[i]);
                    }
                } else {
                    for (int i = 0; i < size; i++) {
                        out[i] = greater ? Math.max(a[from + i], b[from + i]) : Math.min(a[from + i], b[from + i]);
                    }
                }
                count = size;
            }

            @Override
            void transfer(State state) {
                early.transfer(state);
            }
        };
    }

    static Node previous(Node body) {
        return new Node() {
            private double last = Double.POSITIVE_INFINITY;

            @Override
            void step(Rows rows) {
                count = body.count;
                if (count > 0) {
                    marginsFor(count)[0] = last;
                    System.arraycopy(body.margins, 0, margins, 1, count - 1);
                    last = body.margins[count - 1];
                }
            }

            @Override
            void transfer(State state) {
                last = state.of(last);
            }
        };
    }

    static Node next(Node body) {
        return new Node() {
            private boolean begun;

            @Override
            void step(Rows rows) {
                int skipped = !begun && body.count > 0 ? 1 : 0;
                begun |= body.count > 0;
                count = body.count - skipped;
                System.arraycopy(body.margins, skipped, marginsFor(count + 1), 0, count);
                if (rows.ended && begun) {
                    margins[count++] = Double.POSITIVE_INFINITY;
                }
            }

            @Override
            void transfer(State state) {
                begun = state.of(begun);
            }
        };
    }

    /** {@code once} with no bounds. */
    static Node greatestSoFar(Node body) {
        return new Node() {
            private double greatest = Double.NEGATIVE_INFINITY;

            @Override
            void step(Rows rows) {
                int size = body.count;
                double[] in = body.margins;
                double[] out = marginsFor(size);
                double best = greatest;
                for (int i = 0; i < size; i++) {
                    best = max(best, in[i]);
                    out[i] = best;
                }
                greatest = best;
                count = size;
            }

            @Override
            void transfer(State state) {
                greatest = state.of(greatest);
            }
        };
    }

    /** As {@link Math#max} but for the sign of zero, and much quicker in a chain of which {@code kept} is the link. */
    static double max(double kept, double other) {
        return other <= kept || Double.isNaN(kept) ? kept : other;
    }

    static double min(double kept, double other) {
        return other >= kept || Double.isNaN(kept) ? kept : other;
    }
}
