package dev.sluice.bench;

import java.util.Random;
import java.util.stream.IntStream;

/** A formula with the signals that it is measured on. The samples are one second apart. */
public enum Workload {
    /** No window. */
    BOUND("historically(x >= 0 and x <= 3)"),
    /** A window over a noisy sine. */
    SINE("historically[0:100](x > 0)"),
    /** A window over a rising ramp, where every sample may yet be the least. */
    RAMP("historically[0:1000](x > 0)"),
    /** Two noisy sines. */
    SINCE("(x > 0) since[10:1000] (y > 0)"),
    /** Each request x is answered by y after 30 to 100 s: the response pattern of the Timescales benchmark. */
    RESPONSE("historically((y > 0 implies once[30:100](x > 0)) and not ((not (y > 0)) since[100:inf] (x > 0)))");

    static final int SAMPLES = 1 << 20;

    final String formula;

    Workload(String formula) {
        this.formula = formula;
    }

    /** The formula with each of its windows from 0 to this many samples. */
    String withWindow(int samples) {
        return formula.replaceAll("\\[\\d+:\\d+]", "[0:" + samples + "]");
    }

    static double[] times() {
        return IntStream.range(0, SAMPLES).asDoubleStream().toArray();
    }

    /** The columns x and y. */
    double[][] columns() {
        Random random = new Random(1);
        double[] x = new double[SAMPLES];
        double[] y = new double[SAMPLES];
        int request = 0;
        int answer = -1;
        for (int i = 0; i < SAMPLES; i++) {
            double noise = 0.1 * random.nextGaussian();
            switch (this) {
                case BOUND -> x[i] = 1.5 + Math.sin(i / 100.0) + noise / 2;
                case SINE -> x[i] = Math.sin(i / 100.0) + noise;
                case RAMP -> x[i] = i + 1;
                case SINCE -> {
                    x[i] = 0.5 + Math.sin(i / 100.0) + noise;
                    y[i] = Math.sin(i / 37.0) + 0.1 * random.nextGaussian();
                }
                case RESPONSE -> {
                    x[i] = (i == request ? 1 : -1) + noise;
                    y[i] = (i == answer ? 1 : -1) + 0.1 * random.nextGaussian();
                    if (i == request) {
                        answer = i + 31 + random.nextInt(69);
                        request = answer + 1 + random.nextInt(20);
                    }
                }
            }
        }
        return new double[][] {x, y};
    }
}
