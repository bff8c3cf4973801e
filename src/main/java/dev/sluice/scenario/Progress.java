package dev.sluice.scenario;

import dev.sluice.text.Numbers;
import java.io.PrintWriter;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** One line on a terminal that says how far a search is. It is rewritten as the search goes, and wiped at its end. */
@API(status = API.Status.INTERNAL)
public final class Progress implements AutoCloseable {
    private static final long NANOS_BETWEEN_LINES = 200_000_000;
    private static volatile @Nullable PrintWriter terminal;

    private final @Nullable PrintWriter out;
    private final int budget;
    private final long interval;
    private long shownAt = System.nanoTime();
    private int width;

    Progress(int budget) {
        this(terminal, budget, NANOS_BETWEEN_LINES);
    }

    Progress(@Nullable PrintWriter out, int budget, long interval) {
        this.out = out;
        this.budget = budget;
        this.interval = interval;
    }

    /** Shows every search of this process there. Until this is called, none is shown. */
    public static void showOn(PrintWriter writer) {
        terminal = writer;
    }

    void ran(int runs, double leastMargin) {
        if (out != null && System.nanoTime() - shownAt >= interval) {
            shownAt = System.nanoTime();
            String line = "Searching: run " + runs + " of " + budget
                    + (Double.isFinite(leastMargin) ? ", least margin " + Numbers.show(leastMargin) : "");
            width = Math.max(width, line.length());
            out.print("\r" + line + " ".repeat(width - line.length()));
            out.flush();
        }
    }

    @Override
    public void close() {
        if (out != null && width > 0) {
            out.print("\r" + " ".repeat(width) + "\r");
            out.flush();
        }
    }
}
