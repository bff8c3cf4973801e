package dev.sluice.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.sluice.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * How many runs the search needs to find a violation, beside uniform random. Both go through the command line. The
 * arguments are the first of ten seeds, the number of uniform runs, and the names of the problems (all if none).
 */
public final class Falsification {
    static final Path CARS = Path.of("../shared/benchmarks/chasing-cars.feature");
    static final Path OTHERS = Path.of("src/test/resources/search/problems.feature");
    static final int SEEDS = 10;

    private static final Pattern OPEN = Pattern.compile(
            "the (input|parameter) (\\w+) is between (\\S+) and ([^\\s,]+)(?:, changing every (\\S+) s)?");
    private static final Pattern SEARCH = Pattern.compile("it runs for (\\S+) s, searching.*");

    /** A scenario that should fail, as its steps. */
    record Problem(String name, String steps) {}

    private Falsification() {}

    public static void main(String[] args) throws IOException {
        long firstSeed = args.length > 0 ? Long.parseLong(args[0]) : 1;
        int draws = args.length > 1 ? Integer.parseInt(args[1]) : 1500;
        List<String> names = Arrays.stream(args).skip(2).toList();
        Path scratch = Files.createTempDirectory(Files.createDirectories(Path.of("target")), "falsification");
        System.out.println("| Problem | Seeds that found one | Mean runs of those | Uniform random: violations |");
        System.out.println("|---|---|---|---|");
        for (Path feature : List.of(CARS, OTHERS)) {
            for (Problem problem : problems(feature)) {
                if (names.isEmpty() || names.contains(problem.name())) {
                    IntSummaryStatistics runs = search(problem, firstSeed, scratch);
                    System.out.printf(
                            Locale.ROOT,
                            "| %s | %d of %d | %.1f | %d in %,d |%n",
                            problem.name(),
                            runs.getCount(),
                            SEEDS,
                            runs.getAverage(),
                            uniform(problem, draws, scratch),
                            draws);
                }
            }
        }
    }

    /** The scenarios of a feature, or the rows of its outline, whose columns are a name and a formula. */
    static List<Problem> problems(Path feature) throws IOException {
        String folder =
                feature.toAbsolutePath().normalize().getParent().toString().replace('\\', '/');
        String text = Files.readString(feature).replace("the plant \"", "the plant \"" + folder + "/");
        List<Problem> problems = new ArrayList<>();
        Matcher scenario = Pattern.compile("Scenario.*: (.*)\n((?: +(?:Given|When|Then|And) .*\n)+)")
                .matcher(text);
        while (scenario.find()) {
            if (scenario.group(1).equals("<name>")) {
                Pattern.compile("\\| (\\S+) +\\| (.*?) +\\|")
                        .matcher(text)
                        .results()
                        .skip(1)
                        .forEach(row -> problems.add(
                                new Problem(row.group(1), scenario.group(2).replace("<formula>", row.group(2)))));
            } else {
                problems.add(new Problem(scenario.group(1), scenario.group(2)));
            }
        }
        return problems;
    }

    /** The runs up to the first violation, for each seed that found one. */
    static IntSummaryStatistics search(Problem problem, long firstSeed, Path scratch) {
        IntSummaryStatistics runs = new IntSummaryStatistics();
        for (long seed = firstSeed; seed < firstSeed + SEEDS; seed++) {
            failures(List.of(problem.steps()), seed, scratch)
                    .forEach(failure -> runs.accept(failure.get("runs").asInt()));
        }
        return runs;
    }

    /** How many of these runs are violated when every open value is drawn uniformly and on its own. */
    static int uniform(Problem problem, int draws, Path scratch) {
        Random random = new Random(1);
        double duration = Double.parseDouble(SEARCH.matcher(problem.steps())
                .results()
                .findFirst()
                .orElseThrow()
                .group(1));
        String once = SEARCH.matcher(problem.steps()).replaceAll("it runs for $1 s");
        List<String> drawn = Stream.generate(() -> OPEN.matcher(once).replaceAll(open -> fixed(open, duration, random)))
                .limit(draws)
                .toList();
        int violations = 0;
        for (int from = 0; from < draws; from += 100) {
            violations += failures(drawn.subList(from, Math.min(draws, from + 100)), 1, scratch)
                    .size();
        }
        return violations;
    }

    private static String fixed(MatchResult open, double duration, Random random) {
        double low = Double.parseDouble(open.group(3));
        double high = Double.parseDouble(open.group(4));
        String subject = "the " + open.group(1) + " " + open.group(2);
        if (open.group(5) == null) {
            return subject + " is " + random.nextDouble(low, high);
        }
        StringBuilder table = new StringBuilder(subject + " follows:\n| time | value |");
        double every = Double.parseDouble(open.group(5));
        for (int i = 0; i * every < duration; i++) {
            table.append("\n| " + i * every + " s | " + random.nextDouble(low, high) + " |");
        }
        return table.toString();
    }

    private static List<JsonNode> failures(List<String> scenarios, long seed, Path scratch) {
        StringBuilder text = new StringBuilder("Feature: Falsification\n");
        for (int i = 0; i < scenarios.size(); i++) {
            text.append("Scenario: Run ").append(i).append('\n').append(scenarios.get(i));
        }
        Cli result = Cli.check(scratch, "--seed", seed, Timing.write(scratch, "problem.feature", text.toString()));
        if (result.exit() > 1) {
            throw new IllegalStateException(result.out() + result.err());
        }
        List<JsonNode> failures = new ArrayList<>();
        for (JsonNode scenario : result.results().get("scenarios")) {
            if (scenario.get("verdict").asText().equals("fail")) {
                failures.add(scenario);
            }
        }
        return failures;
    }
}
