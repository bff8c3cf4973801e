package dev.sluice.fleet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.report.EventLines;
import dev.sluice.report.Report;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.live.Incident;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.watch.StreamWatch;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Passes a fleet's events on, and sums up: each requirement has its worst verdict and the keys that did not pass. */
@API(status = API.Status.INTERNAL)
public final class FleetSummary implements Fleet.Listener {
    private static final int MOST_KEPT = 100_000;
    private static final int MOST_SHOWN = 10;

    private final Fleet.Listener next;
    private final List<ScenarioResult> blank;
    private final List<Row> rows = new ArrayList<>();
    private final Map<Fleet.Reason, Long> setAside = new EnumMap<>(Fleet.Reason.class);
    private final Map<Incident.Kind, Long> incidents = new EnumMap<>(Incident.Kind.class);
    private final Map<String, Verdict> verdicts = new TreeMap<>();
    private final Set<String> notes = new HashSet<>();
    private final long started = System.nanoTime();
    private @Nullable String doubt;
    private long samples;
    private long expired;

    public FleetSummary(WatchPlan plan, Fleet.Listener next) {
        this.next = next;
        StreamWatch idle = new StreamWatch(plan, event -> {});
        this.blank = idle.finish();
        idle.status().requirements().forEach(each -> rows.add(new Row(each)));
    }

    @Override
    public synchronized void event(@Nullable String key, WatchEvent event) {
        switch (event.kind()) {
            case VIOLATION ->
                rows.stream().filter(row -> row.isAbout(event)).findFirst().ifPresent(row -> {
                    row.violations++;
                    row.alarmed.add(Objects.requireNonNullElse(key, ""));
                    if (row.alarmed.size() > MOST_KEPT) {
                        upholdAlarms();
                    }
                });
            case EXPIRED -> expired++;
            case SILENCE -> incidents.merge(Incident.Kind.SILENT, 1L, Long::sum);
            case DISCONNECTED -> incidents.merge(Incident.Kind.DISCONNECTED, 1L, Long::sum);
            default -> {}
        }
        // Every device has the same notes, and they are told once.
        if (event.kind() != WatchEvent.Kind.NOTE
                || key == null
                || (notes.size() < MOST_KEPT && notes.add(event.place() + event.message()))) {
            next.event(key, event);
        }
    }

    @Override
    public synchronized void setAside(Fleet.Reason reason) {
        setAside.merge(reason, 1L, Long::sum);
    }

    @Override
    public synchronized void doubt(String why) {
        doubt = why;
    }

    @Override
    public synchronized void concluded(String key, List<ScenarioResult> results, WatchStatus status) {
        samples += status.samples();
        incidents.merge(Incident.Kind.GAP, status.count(Incident.Kind.GAP), Long::sum);
        Iterator<Row> each = rows.iterator();
        for (ScenarioResult result : results) {
            for (RequirementResult requirement : result.requirements()) {
                Row row = each.next();
                Judgement judgement = requirement.judgement();
                if (result.message().isPresent()) {
                    judgement = judgement
                            .withVerdict(Verdict.ERROR)
                            .saying(result.message().get());
                }
                if (judgement.verdict() == Verdict.PASS) {
                    row.alarmed.remove(key);
                }
                row.offer(key, judgement);
                mark(row, key, judgement.verdict());
            }
        }
    }

    /** An event may be a false alarm, which only a pass of its device shows. Any other stands. */
    private void upholdAlarms() {
        for (Row row : rows) {
            row.alarmed.forEach(key -> mark(row, key, Verdict.FAIL));
            row.alarmed.clear();
        }
    }

    private void mark(Row row, String key, Verdict verdict) {
        row.verdict = row.verdict.worst(verdict);
        if (verdicts.size() < MOST_KEPT || verdicts.containsKey(key)) {
            verdicts.merge(key, verdict, Verdict::worst);
        }
        if (verdict != Verdict.PASS && row.keys.size() < MOST_KEPT) {
            row.keys.merge(key, verdict, Verdict::worst);
        }
    }

    /** The fleet's results as they stand. */
    public synchronized Report report() {
        upholdAlarms();
        Iterator<Row> each = rows.iterator();
        List<ScenarioResult> results = new ArrayList<>();
        for (ScenarioResult scenario : blank) {
            List<RequirementResult> judged = new ArrayList<>();
            scenario.requirements().forEach(one -> judged.add(each.next().result(doubt)));
            results.add(StreamWatch.with(scenario, judged, Duration.ofNanos(System.nanoTime() - started)));
        }
        return new Report(results, List.of());
    }

    /** The summary of one stream, with the fleet's counts and the keys that did not pass. */
    public synchronized String json() {
        upholdAlarms();
        WatchStatus status = new WatchStatus(
                samples,
                Double.NaN,
                count(Fleet.Reason.MALFORMED),
                incidents,
                rows.stream().map(Row::standing).toList());
        StringWriter more = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(more)) {
            json.writeStartObject();
            json.writeNumberField("devices", verdicts.size());
            json.writeNumberField("late", count(Fleet.Reason.LATE));
            json.writeNumberField("repeated", count(Fleet.Reason.REPEATED));
            json.writeNumberField("overLimit", count(Fleet.Reason.OVER_LIMIT));
            json.writeNumberField("expired", expired);
            json.writeObjectFieldStart("keys");
            for (Verdict verdict : List.of(Verdict.ERROR, Verdict.FAIL, Verdict.INCONCLUSIVE)) {
                String[] keys = keys(verdicts, verdict).toArray(String[]::new);
                json.writeFieldName(verdict.toString());
                json.writeArray(keys, 0, keys.length);
            }
            json.writeEndObject();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String common = EventLines.json(report(), status);
        return common.substring(0, common.length() - 1) + "," + more.toString().substring(1);
    }

    /** What the stream held, for people. */
    public synchronized String text() {
        upholdAlarms();
        return "Devices: " + verdicts.size() + ". Samples: " + samples + ". Violations: "
                + rows.stream().mapToLong(row -> row.violations).sum() + ". Late: " + count(Fleet.Reason.LATE)
                + ". Repeated: " + count(Fleet.Reason.REPEATED) + ". Malformed: " + count(Fleet.Reason.MALFORMED)
                + ". Over the limit: " + count(Fleet.Reason.OVER_LIMIT) + ". Silences: "
                + incidents.getOrDefault(Incident.Kind.SILENT, 0L) + ". Expired: " + expired + ".";
    }

    /** An event for people, after its key if it has one. */
    public static String text(@Nullable String key, WatchEvent event) {
        return (key == null ? "" : shown(key) + "  ") + EventLines.text(event);
    }

    private static String shown(String key) {
        return key.replaceAll("\\p{Cc}", " ");
    }

    private long count(Fleet.Reason reason) {
        return setAside.getOrDefault(reason, 0L);
    }

    private static List<String> keys(Map<String, Verdict> all, Verdict wanted) {
        return all.keySet().stream().filter(key -> all.get(key) == wanted).toList();
    }

    /** One requirement over all devices. */
    private static final class Row {
        /** The worse verdict, then the one that checked something, then the smaller margin. */
        private static final Comparator<Judgement> WORST_FIRST = Comparator.comparing(Judgement::verdict)
                .reversed()
                .thenComparing(Judgement::vacuous)
                .thenComparingDouble(Judgement::robustness);

        final WatchStatus.Standing step;
        final Map<String, Verdict> keys = new TreeMap<>();
        final Set<String> alarmed = new HashSet<>();
        Verdict verdict = Verdict.PASS;
        long violations;
        private @Nullable Judgement worst;
        private String worstKey = "";

        Row(WatchStatus.Standing step) {
            this.step = step;
        }

        boolean isAbout(WatchEvent event) {
            return step.text().equals(event.requirement())
                    && String.valueOf(event.place()).endsWith(":" + step.line());
        }

        void offer(String key, Judgement judgement) {
            if (worst == null || WORST_FIRST.compare(judgement, worst) < 0) {
                worst = judgement;
                worstKey = key;
            }
        }

        RequirementResult result(@Nullable String doubt) {
            Judgement found = worst == null
                    ? Judgement.of(Verdict.INCONCLUSIVE, Basis.SAMPLES, Double.NaN)
                            .saying("No device's stream was followed to its end.")
                    : worst.saying("That is for the worst device, " + shown(worstKey) + ".");
            found = found.withVerdict(found.verdict().worst(verdict));
            for (Verdict each : List.of(Verdict.ERROR, Verdict.FAIL, Verdict.INCONCLUSIVE)) {
                List<String> named = keys(keys, each);
                if (!named.isEmpty()) {
                    found = found.saying("Devices with the verdict " + each + " (" + named.size() + "): "
                            + shown(String.join(", ", named.subList(0, Math.min(named.size(), MOST_SHOWN))))
                            + (named.size() > MOST_SHOWN ? ", ..." : "."));
                }
            }
            if (doubt != null && found.verdict().compareTo(Verdict.FAIL) < 0) {
                found = found.withVerdict(Verdict.INCONCLUSIVE)
                        .withVacuous(false)
                        .saying(doubt);
            }
            return new RequirementResult(step.text(), step.line(), found);
        }

        WatchStatus.Standing standing() {
            return new WatchStatus.Standing(
                    step.text(), step.feature(), step.line(), verdict, false, Double.NaN, violations);
        }
    }
}
