package dev.sluice.scenario;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Term;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;

/** What one output of a controller did in a run, and the mutants that suit it. */
final class OutputTrace implements Observer {
    private static final double BIAS_SHARE = 0.2;

    /** Extra stops of the integrator change the last digits of a run that is otherwise the same. */
    private static final Tolerance SAME = new Tolerance(1e-9);

    private final String name;
    private final Type type;
    private final Evaluator output;
    private final DoubleStream.Builder recording = DoubleStream.builder();
    private double[] values = {};
    private double end;

    OutputTrace(String name, Term term) {
        this.name = name;
        type = term.type();
        output = Evaluator.of(term, Tolerance.EXACT);
    }

    @Override
    public void sample(Sample sample) {
        end = sample.time();
        recording.add(output.at(end, sample.values()));
    }

    @Override
    public void end(boolean complete) {
        values = recording.build().toArray();
    }

    /** Whether the plant was driven alike. A mutant's changes all show at a sample, so then the runs are equal. */
    boolean matches(OutputTrace other) {
        double size = DoubleStream.of(values).map(Math::abs).max().orElse(0);
        boolean same = values.length == other.values.length;
        for (int i = 0; same && i < values.length; i++) {
            same = values[i] == other.values[i]
                    || (type.kind() == Type.Kind.NUMBER && SAME.equal(values[i] / size, other.values[i] / size));
        }
        return same;
    }

    /** The steps that mutate it. */
    List<String> mutants(double period) {
        String subject = "the actuator " + FixedStep.name(name);
        double low = DoubleStream.of(values).min().orElse(0);
        double high = DoubleStream.of(values).max().orElse(0);
        double middle = low / 2 + high / 2;
        boolean number = type.kind() == Type.Kind.NUMBER;
        int swings = 1;
        for (int i = 1; i < values.length; i++) {
            swings += (number ? values[i] > middle != values[i - 1] > middle : values[i] != values[i - 1]) ? 1 : 0;
        }
        List<String> steps = new ArrayList<>();
        double delay = Math.max(1, Math.rint(end / swings / 2 / period)) * period;
        steps.add(subject + " is delayed by " + rounded(delay, 12) + " s");
        List<String> settings = switch (type.kind()) {
            case NUMBER -> low < high ? List.of(rounded(low, 6), rounded(high, 6)) : List.of(FixedStep.number(low));
            case TRUTH -> List.of("false", "true");
            case NAME -> type.names();
        };
        settings.stream()
                .distinct()
                .forEach(value ->
                        steps.add(subject + " is stuck at " + (type.isName() ? FixedStep.name(value) : value)));
        steps.add(subject + " is stuck from " + rounded(end / 2, 3) + " s");
        steps.add(subject + " is inverted" + (number && low < high ? " about " + rounded(middle, 6) : ""));
        if (number) {
            double scale = low < high ? high - low : Math.abs(high);
            String bias = rounded(BIAS_SHARE * (scale > 0 ? scale : 1), 2);
            steps.add(subject + " has a bias of " + bias);
            steps.add(subject + " has a bias of -" + bias);
        }
        return steps;
    }

    private static String rounded(double value, int digits) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(digits))
                .stripTrailingZeros()
                .toPlainString();
    }
}
