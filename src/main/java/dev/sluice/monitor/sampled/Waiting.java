package dev.sluice.monitor.sampled;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * The verdicts of a formula whose future operators have no bounds, in memory that does not grow with what waits.
 *
 * <p>The verdict of a waiting sample is a function of a few unknowns: the verdicts of those operators at the next sample
 * to come. It is kept as a table, and samples with equal tables wait as one group.
 */
@API(status = API.Status.INTERNAL)
public final class Waiting {
    private static final int MOST_UNKNOWNS = 3;
    private static final int MOST_LEAVES = 20;
    private static final int MOST_STEPS = 256;

    /** What an unknown may be. A table's index has one digit for each, so at index 0 all are open. */
    private static final byte[] CODES = {Logic.OPEN, Logic.FALSE, Logic.MISSING, Logic.TRUE, Logic.PENDING};

    /** Takes the verdict of {@code count} samples, of which the first is at {@code time}. */
    @FunctionalInterface
    public interface Verdicts {
        void of(long first, double time, long last, long count, Outcome outcome);
    }

    private static final class Group {
        byte[] table = {};
        long first;
        double time;
        long last;
        long count;
    }

    /** By the unknowns after a sample: the formula at that sample, and the index of the unknowns there. */
    private static final class Step {
        byte[] verdicts = {};
        int[] earlier = {};
    }

    private final Program program;
    private final Rows rows;
    private final Node[] nodes;
    private final List<Gate> leaves = new ArrayList<>();
    private final List<Gate> unknowns = new ArrayList<>();
    private final Node[] inputs;
    private final List<Group> groups = new ArrayList<>();
    private final Map<Long, Step> steps = new HashMap<>();
    private byte[] spare;

    private Waiting(Program program) {
        this.program = program;
        this.rows = new Rows(program.slots);
        split(program.root, leaves, unknowns);
        Wiring wiring = new Wiring(program, program.settings);
        this.inputs = leaves.stream().map(wiring::truth).toArray(Node[]::new);
        this.nodes = wiring.nodes.toArray(Node[]::new);
        this.spare = new byte[(int) Math.pow(CODES.length, unknowns.size())];
    }

    /** Empty unless the future operators are at most three, have no bounds, and are inside no past operator. */
    public static Optional<Waiting> of(Program program) {
        List<Gate> leaves = new ArrayList<>();
        List<Gate> unknowns = new ArrayList<>();
        return split(program.root, leaves, unknowns) && unknowns.size() <= MOST_UNKNOWNS && leaves.size() <= MOST_LEAVES
                ? Optional.of(new Waiting(program))
                : Optional.empty();
    }

    private static boolean split(Gate gate, List<Gate> leaves, List<Gate> unknowns) {
        if (!gate.looksAhead || gate.kind == Gate.Kind.UNTIL) {
            List<Gate> kind = gate.looksAhead ? unknowns : leaves;
            if (!kind.contains(gate)) {
                kind.add(gate);
            }
        }
        boolean plain = switch (gate.kind) {
            case NOT, AND, OR, IMPLIES -> true;
            case UNTIL -> gate.span.from() == 0 && gate.span.endless();
            default -> false;
        };
        return !gate.looksAhead || (plain && gate.operands.stream().allMatch(each -> split(each, leaves, unknowns)));
    }

    /** Takes a sample, whose own verdict is given only if it is {@code asked}. */
    public void sample(long number, double time, double[] values, boolean asked, Verdicts verdicts) {
        rows.take(time, values);
        for (Node node : nodes) {
            node.step(rows);
        }
        Step step = step();
        for (int i = 0; i < groups.size(); i++) {
            byte[] old = groups.get(i).table;
            for (int at = 0; at < old.length; at++) {
                spare[at] = old[step.earlier[at]];
            }
            groups.get(i).table = spare;
            spare = old;
        }
        if (asked) {
            Group fresh = new Group();
            fresh.table = step.verdicts.clone();
            fresh.first = number;
            fresh.time = time;
            fresh.last = number;
            fresh.count = 1;
            groups.add(fresh);
        }
        merge();
        settle(0, verdicts);
    }

    /** Ends the run, after which every unknown is pending. */
    public void finish(Verdicts verdicts) {
        settle(spare.length - 1, verdicts);
    }

    /** The oldest sample that waits, or the given one if none does. */
    public long oldest(long otherwise) {
        return groups.isEmpty() ? otherwise : groups.get(0).first;
    }

    /** Whether a sample lies among those of a group that waits. */
    public boolean mayWait(long sample) {
        return groups.stream()
                .anyMatch(group -> group.table[0] == Logic.OPEN && group.first <= sample && sample <= group.last);
    }

    private void merge() {
        for (int later = groups.size() - 1; later > 0; later--) {
            for (int i = 0; i < later; i++) {
                Group older = groups.get(i);
                if (Arrays.equals(older.table, groups.get(later).table)) {
                    Group same = groups.remove(later);
                    older.last = Math.max(older.last, same.last);
                    older.count += same.count;
                    break;
                }
            }
        }
    }

    private void settle(int index, Verdicts verdicts) {
        for (int i = 0; i < groups.size(); ) {
            if (groups.get(i).table[index] == Logic.OPEN) {
                i++;
            } else {
                Group group = groups.remove(i);
                verdicts.of(group.first, group.time, group.last, group.count, Outcome.of(group.table[index]));
            }
        }
    }

    private Step step() {
        long key = 0;
        for (Node input : inputs) {
            key = (key << 3) | input.truths[0];
        }
        Step step = steps.get(key);
        if (step == null) {
            step = new Step();
            step.verdicts = new byte[spare.length];
            step.earlier = new int[spare.length];
            for (int index = 0; index < spare.length; index++) {
                step.verdicts[index] = truth(program.root, index);
                for (int i = unknowns.size() - 1; i >= 0; i--) {
                    step.earlier[index] = step.earlier[index] * CODES.length + digit(truth(unknowns.get(i), index));
                }
            }
            if (steps.size() == MOST_STEPS) {
                steps.clear();
            }
            steps.put(key, step);
        }
        return step;
    }

    private static int digit(byte code) {
        int digit = 0;
        while (CODES[digit] != code) {
            digit++;
        }
        return digit;
    }

    private byte truth(Gate gate, int index) {
        if (!gate.looksAhead) {
            return inputs[leaves.indexOf(gate)].truths[0];
        }
        byte right = truth(gate.last(), index);
        byte left = gate.isBinary() ? truth(gate.first(), index) : Logic.TRUE;
        if (gate.kind != Gate.Kind.UNTIL) {
            return Wiring.logic(gate).apply(gate.isBinary() ? left : right, right);
        }
        byte later = CODES[index / (int) Math.pow(CODES.length, unknowns.indexOf(gate)) % CODES.length];
        byte result = Logic.OR.apply(right, Logic.AND.apply(left, later));
        return Logic.holds(result) ? Logic.TRUE : result;
    }

    public byte[] save() {
        State state = State.empty();
        transfer(state);
        return state.write(program.fingerprint);
    }

    /** Makes one that has seen no sample go on from what {@link #save} gave. */
    public void restore(byte[] saved) {
        transfer(State.read(saved, program.fingerprint));
    }

    private void transfer(State state) {
        for (Node node : nodes) {
            node.transfer(state);
        }
        for (int i = 0, size = state.size(groups.size()); i < size; i++) {
            if (state.restoring()) {
                groups.add(new Group());
                groups.get(i).table = new byte[spare.length];
            }
            Group group = groups.get(i);
            group.first = state.of(group.first);
            group.time = state.of(group.time);
            group.last = state.of(group.last);
            group.count = state.of(group.count);
            for (int at = 0; at < spare.length; at++) {
                group.table[at] = state.of(group.table[at]);
            }
        }
    }
}
