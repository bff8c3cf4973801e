package dev.sluice.correspondence.systems;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A flow that is affine on each unit of time from {@code begin}. A cell is its first value and its slope. */
record Cells(int begin, List<List<Integer>> cells) implements Flow {
    static Phase<Cells> phase(int begin, boolean closed, List<List<Integer>> cells) {
        return new Phase<>(begin, begin + cells.size(), closed, new Cells(begin, List.copyOf(cells)));
    }

    /** Runs parted by bars, as in {@code [0,1):0 [1,3]:1,0 | [0,2]:0}. One value fills its phase. */
    static HybridSystem<Cells> system(String text) {
        HybridSystem.Builder<Cells> builder = HybridSystem.builder();
        for (String run : text.split("\\|", -1)) {
            List<Phase<Cells>> phases =
                    Stream.of(run.strip().split(" ", -1)).map(Cells::phase).toList();
            builder.initial(phases.get(0));
            IntStream.range(1, phases.size()).forEach(i -> builder.transition(phases.get(i - 1), phases.get(i)));
        }
        return builder.build();
    }

    static Phase<Cells> phase(String text) {
        int[] n = Stream.of(text.substring(1).split("\\D+", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        return phase(
                n[0],
                text.contains("]"),
                IntStream.range(0, n[1] - n[0])
                        .mapToObj(i -> List.of(n[Math.min(2 + i, n.length - 1)], 0))
                        .toList());
    }

    @Override
    public Integer state(double time) {
        int cell = Math.min((int) time - begin, cells.size() - 1);
        return cells.get(cell).get(0) + cells.get(cell).get(1) * ((int) time - begin - cell);
    }

    int slope(int time) {
        return cells.get(time - begin).get(1);
    }

    Cells map(UnaryOperator<Integer> h) {
        return new Cells(
                begin,
                cells.stream().map(cell -> List.of(h.apply(cell.get(0)), 0)).toList());
    }
}
