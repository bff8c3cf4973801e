package dev.sluice.plot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** The lowest of several lines, made of their own points. */
final class Lowest {
    private Lowest() {}

    static Series of(List<Series> lines) {
        if (lines.size() == 1) {
            return lines.get(0);
        }
        List<double[]> points = new ArrayList<>();
        for (Series line : lines) {
            double[] others = new double[line.times().length];
            Arrays.fill(others, Double.NaN);
            lines.stream().filter(other -> !other.equals(line)).forEach(other -> lower(others, line.times(), other));
            for (int i = 0; i < others.length; i++) {
                if (Double.isNaN(others[i]) || line.values()[i] <= others[i]) {
                    points.add(new double[] {line.times()[i], line.values()[i]});
                }
            }
        }
        points.sort(Comparator.comparingDouble(point -> point[0]));
        return new Series(
                lines.get(0).name(),
                points.stream().mapToDouble(point -> point[0]).toArray(),
                points.stream().mapToDouble(point -> point[1]).toArray());
    }

    /** Lowers the value for each time to that of the line, where it has one. */
    private static void lower(double[] least, double[] times, Series line) {
        double[] own = line.times();
        double[] values = line.values();
        int next = 0;
        for (int i = 0; i < times.length; i++) {
            while (next < own.length && own[next] < times[i]) {
                next++;
            }
            double value = Double.NaN;
            if (next < own.length && own[next] == times[i]) {
                value = values[next];
            } else if (next > 0 && next < own.length) {
                double share = (times[i] - own[next - 1]) / (own[next] - own[next - 1]);
                value = values[next - 1] * (1 - share) + values[next] * share;
            }
            least[i] = Double.isNaN(least[i]) || value < least[i] ? value : least[i];
        }
    }
}
