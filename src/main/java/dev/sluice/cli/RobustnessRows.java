package dev.sluice.cli;

import dev.sluice.monitor.Misspellings;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.monitor.sampled.Evaluation;
import dev.sluice.monitor.sampled.Program;
import dev.sluice.monitor.sampled.Results;
import dev.sluice.monitor.sampled.Settings;
import dev.sluice.plot.Csv;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Prints a row of CSV for each sample, as soon as every formula's robustness there is known. */
final class RobustnessRows implements Observer {
    private static final int CHARACTERS_BETWEEN_FLUSHES = 1 << 15;

    private final List<Evaluation> evaluations = new ArrayList<>();

    /** The times, and then the margins of each formula. */
    private final List<Backlog> columns = new ArrayList<>(List.of(new Backlog()));

    private final Misspellings misspellings;
    private final PrintWriter out;
    private final StringBuilder text = new StringBuilder();

    RobustnessRows(List<Formula> formulas, Misspellings misspellings, PrintWriter out) {
        this.misspellings = misspellings;
        this.out = out;
        for (Formula formula : formulas) {
            Backlog margins = new Backlog();
            columns.add(margins);
            evaluations.add(Program.of(formula, Settings.MARGINS).start(margins));
        }
    }

    @Override
    public void sample(Sample sample) {
        misspellings.see(sample.time(), sample.values());
        columns.get(0).add(sample.time());
        for (Evaluation evaluation : evaluations) {
            evaluation.sample(sample.time(), sample.values());
        }
        printKnown();
    }

    /** A log that broke off has no end to clip the windows at, so its open rows are left out. */
    @Override
    public void end(boolean complete) {
        if (complete) {
            evaluations.forEach(Evaluation::finish);
            printKnown();
        }
        flush();
    }

    private void printKnown() {
        int known = Integer.MAX_VALUE;
        for (Backlog column : columns) {
            known = Math.min(known, column.size());
        }
        for (int row = 0; row < known; row++) {
            for (Backlog column : columns) {
                text.append(Csv.number(column.take())).append(',');
            }
            text.setCharAt(text.length() - 1, '\n');
            if (text.length() > CHARACTERS_BETWEEN_FLUSHES) {
                flush();
            }
        }
    }

    void flush() {
        out.append(text);
        text.setLength(0);
        if (out.checkError()) {
            throw new UncheckedIOException(new IOException("Standard output is closed."));
        }
    }

    /** A queue of the cells that wait for the rest of their row. */
    private static final class Backlog implements Results {
        private double[] cells = new double[16];
        private int head;
        private int tail;

        @Override
        public void margin(long sample, double time, double margin) {
            add(margin);
        }

        void add(double cell) {
            if (tail == cells.length) {
                double[] room = size() > cells.length / 2 ? new double[2 * cells.length] : cells;
                System.arraycopy(cells, head, room, 0, size());
                cells = room;
                tail -= head;
                head = 0;
            }
            cells[tail++] = cell;
        }

        int size() {
            return tail - head;
        }

        double take() {
            return cells[head++];
        }
    }
}
