package dev.sluice.search;

import java.util.List;
import org.apiguardian.api.API;

/** All that a search may vary. */
@API(status = API.Status.INTERNAL)
public record Space(List<Dimension> dimensions) {

    public Space {
        dimensions = List.copyOf(dimensions);
    }

    public static Space of(Dimension... dimensions) {
        return new Space(List.of(dimensions));
    }

    /** How many numbers a point has. */
    public int size() {
        return dimensions.stream().mapToInt(Dimension::length).sum();
    }

    /** The point at these fractions of each range, given dimension after dimension. */
    public Point at(double... fractions) {
        double[][] values = new double[dimensions.size()][];
        int next = 0;
        for (int d = 0; d < values.length; d++) {
            Dimension dimension = dimensions.get(d);
            values[d] = new double[dimension.length()];
            for (int i = 0; i < dimension.length(); i++) {
                values[d][i] = dimension.at(fractions[next++]);
            }
        }
        return new Point(values);
    }
}
