package dev.sluice.source.modbus;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** Neighbouring addresses that one request reads. No block covers an address that the map leaves out. */
record Block(Register.Area area, int first, int count, List<Register> registers) {
    /** Groups registers into requests. A value is never split over two, since it might change between them. */
    static List<Block> covering(List<Register> registers) {
        List<Block> blocks = new ArrayList<>();
        List<Register> run = new ArrayList<>();
        int end = 0;
        for (Register next : registers.stream()
                .sorted(Comparator.comparing(Register::area).thenComparingInt(Register::address))
                .toList()) {
            if (!run.isEmpty()
                    && (next.area() != run.get(0).area()
                            || next.address() > end
                            || next.end() - run.get(0).address() > next.area().longestRead())) {
                blocks.add(of(run, end));
                run.clear();
            }
            end = run.isEmpty() ? next.end() : Math.max(end, next.end());
            run.add(next);
        }
        if (!run.isEmpty()) {
            blocks.add(of(run, end));
        }
        return blocks;
    }

    private static Block of(List<Register> run, int end) {
        Register first = run.get(0);
        return new Block(first.area(), first.address(), end - first.address(), List.copyOf(run));
    }

    /** The length of a whole reply's data. */
    int bytes() {
        return area.holdsBits() ? (count + 7) / 8 : 2 * count;
    }

    /** Such as "holding registers 3 to 5 (level, flow)". */
    @Override
    public String toString() {
        return area.noun()
                + (count == 1 ? " " + first : "s " + first + " to " + (first + count - 1))
                + registers.stream().map(Register::name).collect(Collectors.joining(", ", " (", ")"));
    }
}
