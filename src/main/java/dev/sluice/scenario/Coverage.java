package dev.sluice.scenario;

import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the runs of a scenario reached, of all that was measured. */
final class Coverage implements Finding {
    static final Coverage NONE = new Coverage(List.of());

    /** Whose an item is. */
    public enum Subject {
        PLANT,
        CONTROLLER,
        ABSTRACT,
        REQUIREMENTS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What an item is. */
    public enum Kind {
        MODE,
        TRANSITION,
        TRIGGER;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /**
     * One thing to cover.
     *
     * @param distance zero if it is covered; otherwise by how much its condition failed at best, or infinity
     */
    public record Item(Subject subject, Kind kind, String name, Place place, double distance) {
        public boolean covered() {
            return distance == 0;
        }

        String describe() {
            return place.file() + ":" + place.line() + ": " + name
                    + (Double.isFinite(distance)
                            ? " (it came within " + Numbers.show(distance > Double.MIN_NORMAL ? distance : 0, 3) + ")"
                            : "");
        }
    }

    private final List<Item> items;
    private final boolean shown;

    Coverage(List<Item> items) {
        this(items, false);
    }

    private Coverage(List<Item> items, boolean shown) {
        this.items = List.copyOf(items);
        this.shown = shown;
    }

    static Coverage of(Outcome outcome) {
        return outcome.finding(Coverage.class).orElse(NONE);
    }

    public List<Item> items() {
        return items;
    }

    /** What either reached. */
    Coverage plus(Coverage other) {
        Map<List<Object>, Item> merged = new LinkedHashMap<>();
        Stream.concat(items.stream(), other.items.stream())
                .forEach(item -> merged.merge(
                        List.of(
                                item.subject(),
                                item.kind(),
                                item.place(),
                                item.kind() == Kind.TRIGGER ? "" : item.name()),
                        item,
                        (a, b) -> b.distance() < a.distance() ? b : a));
        return new Coverage(List.copyOf(merged.values()));
    }

    /** The distance of each item, by which a search steers. */
    List<Double> distances() {
        return items.stream().map(Item::distance).toList();
    }

    /** The outcome with this in the place of its own coverage. The console shows it if there were several runs. */
    Outcome into(Outcome outcome) {
        Outcome without = outcome.without(Coverage.class);
        return items.isEmpty() ? without : without.with(new Coverage(items, outcome.runs() > 1));
    }

    @Override
    public String kind() {
        return "coverage";
    }

    @Override
    public List<String> lines() {
        StringJoiner line = new StringJoiner("; ", "Covered: ", ".");
        grouped(items, Coverage::owner).forEach((owner, own) -> {
            StringJoiner counts = new StringJoiner(" and ", "", owner);
            grouped(own, Item::kind)
                    .forEach((kind, all) -> counts.add(covered(all) + " of " + all.size() + " " + kind + "s"));
            line.add(counts.toString());
        });
        return shown ? List.of(line.toString()) : List.of();
    }

    private static String owner(Item item) {
        return switch (item.subject()) {
            case REQUIREMENTS -> "";
            case ABSTRACT -> " of " + item.place().file() + " (those that a run must have used)";
            default -> " of the " + item.subject();
        };
    }

    private static <K> Map<K, List<Item>> grouped(List<Item> some, Function<Item, K> key) {
        return some.stream().collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()));
    }

    private static long covered(List<Item> some) {
        return some.stream().filter(Item::covered).count();
    }

    @Override
    public Object json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("covered", covered(items));
        json.put("total", items.size());
        json.put("items", items.stream().map(Coverage::fields).toList());
        return json;
    }

    private static Map<String, Object> fields(Item item) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("of", item.subject().toString());
        json.put("kind", item.kind().toString());
        json.put("name", item.name());
        json.put("file", item.place().file());
        json.put("line", item.place().line());
        json.put("covered", item.covered());
        if (!item.covered() && Double.isFinite(item.distance())) {
            json.put("distance", item.distance());
        }
        return json;
    }
}
