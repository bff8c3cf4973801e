package dev.sluice.bench;

import dev.sluice.controller.Controller;
import dev.sluice.controller.Signals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince54Integrator;

/** Checked closed loops, through {@code sluice check}, against hand-written loops that check nothing. */
public final class ClosedLoops {
    private static final int SAMPLES = 2_000_000;
    private static final double PERIOD = 0.1;
    private static final String RUN = " sampled every 100 ms\nWhen it runs for " + SAMPLES / 10 + " s\n";
    private static final String TANK_REQUIREMENTS = """
            Then level stays between 0 and 3
            And level strictly decreases while valve is open
            And level strictly increases while valve is shut
            And whenever level == 0, level > 0 after 50 ms
            """;

    private ClosedLoops() {}

    /** The tank's hysteresis. */
    public static final class Hysteresis implements Controller {
        private boolean open;

        @Override
        public void sample(Signals signals) {
            double level = signals.number("level");
            open = level >= 2.45 || (open && level > 0.55);
            signals.set("valve", open ? "open" : "shut");
        }
    }

    /** Proportional control towards a sawtooth, so that the output changes at every sample. */
    public static final class Proportional implements Controller {
        private int samples;

        @Override
        public void sample(Signals signals) {
            signals.set("u", samples++ % 64 / 64.0 - signals.number("x"));
        }
    }

    private abstract static class Loop implements FirstOrderDifferentialEquations {
        double input;

        /** Keeps the JIT from dropping a loop whose result nobody reads. */
        volatile double reached;

        abstract void control(int sample, double[] state);

        void dormandPrince() {
            DormandPrince54Integrator integrator = new DormandPrince54Integrator(1e-12, PERIOD, 1e-9, 1e-9);
            double[] state = new double[getDimension()];
            for (int n = 0; n < SAMPLES; n++) {
                control(n, state);
                integrator.integrate(this, n * PERIOD, state, (n + 1) * PERIOD, state);
            }
        }

        void rungeKutta() {
            double[] state = new double[getDimension()];
            double[] trial = new double[state.length];
            double[][] k = new double[4][state.length];
            for (int n = 0; n < SAMPLES; n++) {
                control(n, state);
                computeDerivatives(0, state, k[0]);
                for (int stage = 1; stage < 4; stage++) {
                    for (int i = 0; i < state.length; i++) {
                        trial[i] = state[i] + (stage == 3 ? PERIOD : PERIOD / 2) * k[stage - 1][i];
                    }
                    computeDerivatives(0, trial, k[stage]);
                }
                for (int i = 0; i < state.length; i++) {
                    state[i] += PERIOD / 6 * (k[0][i] + 2 * k[1][i] + 2 * k[2][i] + k[3][i]);
                }
            }
            reached = state[0];
        }
    }

    private static final class Tank extends Loop {
        @Override
        void control(int sample, double[] state) {
            input = state[0] >= 2.45 ? 3 : state[0] <= 0.55 ? 0 : input;
        }

        @Override
        public int getDimension() {
            return 1;
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] rates) {
            rates[0] = 1 - input;
        }
    }

    private static final class Spring extends Loop {
        @Override
        void control(int sample, double[] state) {
            input = sample % 64 / 64.0 - state[0];
        }

        @Override
        public int getDimension() {
            return 2;
        }

        @Override
        public void computeDerivatives(double time, double[] state, double[] rates) {
            rates[0] = state[1];
            rates[1] = input - state[0] - state[1];
        }
    }

    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("closed-loops");
        for (String name : new String[] {"tank.model", "hysteresis.model"}) {
            Timing.write(folder, name, Files.readString(Path.of("features", "water-tank", name)));
        }
        Timing.write(folder, "spring.model", "input u = 0\nvar x = 0\nvar v = 0\nx' = v\nv' = u - x - v\n");
        compare(folder, "tank", Hysteresis.class.getName(), TANK_REQUIREMENTS, new Tank());
        compare(folder, "tank", "hysteresis.model", TANK_REQUIREMENTS, new Tank());
        compare(folder, "spring", Proportional.class.getName(), "Then x stays between -2 and 2\n", new Spring());
    }

    private static void compare(Path folder, String plant, String controller, String requirements, Loop loop) {
        String steps = "Given the plant \"" + plant + ".model\"\nAnd the controller \"" + controller + "\"" + RUN
                + requirements;
        double[] seconds = Timing.best(3, Timing.check(folder, plant, steps), loop::dormandPrince, loop::rungeKutta);
        System.out.printf(
                "%s with %s: %.0f ns a sample, %.2f times as fast as DormandPrince54, %.0f times as long as RK4%n",
                plant, controller, seconds[0] * 1e9 / SAMPLES, seconds[1] / seconds[0], seconds[0] / seconds[2]);
    }
}
