package dev.sluice.report;

import dev.sluice.plot.Band;
import dev.sluice.plot.Plot;
import dev.sluice.plot.RequirementPlot;
import dev.sluice.plot.Series;
import dev.sluice.plot.Strip;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/** A scenario's run as an SVG image with no script and no link: its worst requirement, and the signals that it reads. */
@API(status = API.Status.INTERNAL)
public final class PlotImage {
    private static final int WIDTH = 900;
    private static final int LEFT = 90;
    private static final int RIGHT = 870;
    private static final int PANEL = 130;
    private static final int STRIP = 20;
    private static final int GAP = 10;
    private static final int MOST_ROWS = 5;
    private static final int LETTER = 7;

    /** Pale enough for black labels. Colour is never the only sign. */
    private static final List<String> FILLS = List.of("#b7dcf4", "#f7d48f", "#a9e0cf", "#e8c4d9", "#f6f0a4", "#c9c4ee");

    private final StringBuilder svg = new StringBuilder();
    private final List<String> labels = new ArrayList<>();
    private final Axis time;
    private final Optional<Double> violation;
    private int top = 66;

    private PlotImage(Plot plot, Optional<Double> violation) {
        this.time = Axis.over(DoubleStream.of(plot.begin(), plot.end(), violation.orElse(plot.end())), 0, LEFT, RIGHT);
        this.violation = violation;
    }

    /** The image, unless there was no run or it has nothing to draw. */
    public static Optional<String> of(ScenarioResult result) {
        Optional<RequirementResult> worst = result.requirements().stream()
                .filter(each -> each.judgement().verdict() != Verdict.PASS)
                .max(Comparator.comparing(
                                (RequirementResult each) -> each.judgement().verdict())
                        .thenComparing(each -> isMarked(result, each)));
        Optional<Double> violation = worst.flatMap(each -> each.judgement().violation())
                .map(Violation::time)
                .filter(Double::isFinite);
        return result.plot()
                .filter(plot -> !plot.signals().isEmpty() || !plot.strips().isEmpty())
                .map(plot -> new PlotImage(plot, violation).draw(result, plot, worst));
    }

    /** In a sweep, a requirement may fail only at another value than the one that is plotted. */
    private static boolean isMarked(ScenarioResult result, RequirementResult requirement) {
        return result.plot().stream()
                .flatMap(plot -> plot.requirements().stream())
                .anyMatch(each ->
                        each.line() == requirement.line() && !each.marks().isEmpty());
    }

    private String draw(ScenarioResult result, Plot plot, Optional<RequirementResult> worst) {
        Optional<RequirementPlot> shown = plot.requirements().stream()
                .filter(each -> worst.isPresent() && each.line() == worst.get().line())
                .findFirst();
        List<String> reads = shown.map(RequirementPlot::reads).orElse(List.of());
        Optional<RequirementPlot.Timeline> timeline = shown.flatMap(RequirementPlot::timeline);
        List<Band> bands = Stream.concat(
                        shown.stream().flatMap(each -> each.bands().stream()),
                        timeline.stream().flatMap(each -> each.ranges().stream()))
                .toList();
        text(LEFT, 22, "font-size='15' font-weight='bold'", cut(result.name(), 85));
        text(
                LEFT,
                42,
                "",
                cut(worst.map(RequirementResult::text).or(result::message).orElse(""), 115));
        plot.signals().stream()
                .sorted(Comparator.comparing(signal -> !reads.contains(signal.name())))
                .limit(Math.min(MOST_ROWS, Math.max(reads.size(), 3)))
                .forEach(signal -> panel(
                        signal,
                        bands.stream()
                                .filter(band -> band.signal().equals(signal.name()))
                                .toList()));
        plot.strips().stream()
                .sorted(Comparator.comparing(strip -> !reads.contains(strip.name())))
                .limit(MOST_ROWS)
                .forEach(strip -> strip(strip.name(), strip));
        timeline.ifPresent(each -> strip("modes that the specification allowed", each.modes()));
        for (double tick : time.ticks(8)) {
            text(time.pixel(tick), top + 6, "text-anchor='middle'", Numbers.show(tick, 13) + " s");
        }
        violation.ifPresent(at -> text(
                time.pixel(at),
                60,
                "fill='#b34700' font-weight='bold' text-anchor='" + (time.pixel(at) > RIGHT - 100 ? "end" : "middle")
                        + "'",
                "violated at " + Numbers.seconds(at)));
        return "<svg xmlns='http://www.w3.org/2000/svg' width='" + WIDTH + "' viewBox='0 0 " + WIDTH + " " + (top + 20)
                + "' font-family='sans-serif' font-size='12' role='img'>\n<title>" + escaped(result.name())
                + "</title>\n<rect width='100%' height='100%' fill='white'/>\n" + svg + "</svg>\n";
    }

    private void panel(Series signal, List<Band> bands) {
        caption(signal.name() + (bands.isEmpty() ? "" : " (shaded: not allowed)"));
        Stream<Series> sides =
                bands.stream().flatMap(band -> Stream.concat(band.lower().stream(), band.upper().stream()));
        Axis axis = Axis.over(
                Stream.concat(Stream.of(signal), sides).flatMapToDouble(each -> Arrays.stream(each.values())),
                0.1,
                top + PANEL,
                top);
        for (Band band : bands) {
            band.lower().ifPresent(side -> bound(side, axis, axis.from()));
            band.upper().ifPresent(side -> bound(side, axis, axis.to()));
        }
        for (double tick : axis.ticks(7)) {
            path("M" + LEFT + " " + axis.pixel(tick) + "H" + RIGHT, "stroke='black' opacity='0.1'");
            text(LEFT - 6, axis.pixel(tick) + 4, "text-anchor='end'", Numbers.show(tick, 13));
        }
        for (double tick : time.ticks(8)) {
            path("M" + time.pixel(tick) + " " + top + "v" + PANEL, "stroke='black' opacity='0.1'");
        }
        path(box(LEFT, RIGHT, PANEL), "fill='none' stroke='#888'");
        mark(PANEL); // Under the line, or it would hide a peak of one sample.
        path(
                trace(signal, axis, Double.NaN),
                "class='signal' fill='none' stroke='#0060a0' stroke-width='1.6' stroke-linecap='round' stroke-linejoin='round'");
        top += PANEL + GAP;
    }

    private void bound(Series side, Axis axis, double edge) {
        path(trace(side, axis, edge), "fill='#d55e00' opacity='0.14'");
        path(trace(side, axis, Double.NaN), "class='bound' fill='none' stroke='#555' stroke-dasharray='5 3'");
    }

    /** The line, broken at its gaps. Unless the edge is NaN, each stretch is closed against that height. */
    private String trace(Series series, Axis axis, double edge) {
        StringBuilder path = new StringBuilder();
        double[] values = series.values();
        for (int i = 0; i < values.length; i++) {
            if (Double.isNaN(values[i])) {
                continue;
            }
            double x = time.pixel(series.times()[i]);
            double y = axis.pixel(values[i]);
            if (i == 0 || Double.isNaN(values[i - 1])) {
                path.append('M').append(x).append(' ').append(Double.isNaN(edge) ? y : edge);
            }
            path.append('L').append(x).append(' ').append(y);
            if (!Double.isNaN(edge) && (i + 1 == values.length || Double.isNaN(values[i + 1]))) {
                path.append('V').append(edge).append('Z');
            }
        }
        return path.toString();
    }

    private void strip(String name, Strip strip) {
        caption(name);
        for (Strip.Span span : strip.spans()) {
            String label = String.join(" / ", span.labels());
            if (!labels.contains(label)) {
                labels.add(label);
            }
            double from = time.pixel(span.from());
            double to = Math.max(time.pixel(span.to()), from + 1);
            path(box(from, to, STRIP), "fill='" + FILLS.get(labels.indexOf(label) % FILLS.size()) + "'");
            int room = (int) (to - from) / LETTER;
            if (room >= Math.min(label.length(), 4)) {
                text((from + to) / 2, top + 14, "text-anchor='middle'", cut(label, room));
            }
        }
        path(box(LEFT, RIGHT, STRIP), "fill='none' stroke='#888'");
        mark(STRIP);
        top += STRIP + GAP;
    }

    private void caption(String name) {
        text(LEFT, top + 10, "font-weight='bold'", cut(name, 100));
        top += 16;
    }

    private void mark(int height) {
        violation.ifPresent(at -> path(
                "M" + time.pixel(at) + " " + top + "v" + height,
                "class='violation' stroke='#b34700' stroke-width='2'"));
    }

    private String box(double from, double to, int height) {
        return "M" + from + " " + top + "H" + to + "v" + height + "H" + from + "Z";
    }

    private void path(String data, String style) {
        svg.append("<path d='").append(data).append("' ").append(style).append("/>\n");
    }

    private void text(double x, double y, String style, String words) {
        svg.append("<text x='" + x + "' y='" + y + "' " + style + ">" + escaped(words) + "</text>\n");
    }

    private static String cut(String words, int longest) {
        return words.codePointCount(0, words.length()) <= longest
                ? words
                : words.substring(0, words.offsetByCodePoints(0, longest - 1)) + "…";
    }

    private static String escaped(String words) {
        return JunitXml.legal(words).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
