package dev.sluice.monitor.sampled;

import dev.sluice.expression.Kernel;
import java.util.Arrays;

/** The nodes of verdicts that have no window. */
final class Truths {
    private Truths() {}

    static Node atom(Kernel condition) {
        return new Node() {
            @Override
            void step(Rows rows) {
                byte[] out = truthsFor(rows);
                double[] values = rows.scratch;
                int size = rows.count;
                condition.run(rows.times, rows.columns, 0, size, values);
                for (int i = 0; i < size; i++) {
                    // Bits 61 and 62 are 00 in 0, 01 in 1 and 11 in NaN. A branch here would follow the noise.
                    int kind = (int) (Double.doubleToRawLongBits(values[i]) >>> 58) & 0x18;
                    out[i] = (byte) (((Logic.MISSING << 24) | (Logic.TRUE << 8)) >> kind);
                }
            }
        };
    }

    static Node constant(byte code) {
        return new Node() {
            @Override
            void step(Rows rows) {
                Arrays.fill(truthsFor(rows), 0, rows.count, code);
            }
        };
    }

    static Node connective(Logic logic, Node left, Node right) {
        return new Node() {
            @Override
            void step(Rows rows) {
                logic.apply(left.truths, right.truths, truthsFor(rows), rows.count);
            }
        };
    }

    static Node previous(Node body) {
        return new Node() {
            private byte last = Logic.TRUE;

            @Override
            void step(Rows rows) {
                if (rows.count > 0) {
                    truthsFor(rows)[0] = last;
                    System.arraycopy(body.truths, 0, truths, 1, rows.count - 1);
                    last = body.truths[rows.count - 1];
                }
            }

            @Override
            void transfer(State state) {
                last = state.of(last);
            }
        };
    }
}
