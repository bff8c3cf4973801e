package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.source.live.Sources;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A live source as a kind of run. It keeps sight of the requirements, since they can say when to stop watching. */
final class LiveSource implements Run.Source {
    static final Setup.Key<String> ADDRESS = new Setup.Key<>("a live source", null);
    static final Setup.Key<Double> WATCHED = new Setup.Key<>("the time to watch", ADDRESS);
    static final Setup.Key<Double> SILENCE = new Setup.Key<>("the longest silence", ADDRESS);

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([^}]*+)(}?)");
    private static final double FIRST_SAMPLE = 10;
    private static final double USUAL_SILENCE = 5;

    private final List<Clause> clauses = new ArrayList<>();
    private @Nullable LiveRun run;

    @Override
    public Clause admit(Clause clause) {
        clauses.add(clause);
        return new Clause(clause.step(), models -> {
            Requirement requirement = clause.reader().apply(models);
            return observation -> Objects.requireNonNull(run).follow(requirement, Deadline.of(clause.step()));
        });
    }

    @Override
    public Run open(Setup setup, Set<String> otherParameters) {
        for (String name : setup.all(Models.PARAMETER).keySet()) {
            if (!otherParameters.contains(name)) {
                throw new InputException(
                        setup.place(Models.PARAMETER, name),
                        "No model in this scenario has a parameter \"" + name + "\"."
                                + Spelling.hint(name, otherParameters));
            }
        }
        List<Requirement> requirements = readable(setup);
        double seconds = setup.get(WATCHED).orElseGet(() -> lastDeadline(setup, requirements.size()));
        LogLayout layout = LogLayout.NONE;
        for (UnaryOperator<LogLayout> change : setup.all(RecordedRun.LAYOUT).values()) {
            layout = change.apply(layout);
        }
        Optional<Double> silence = setup.get(SILENCE);
        double gap = layout.conventions().longestGap();
        LiveRun.Timing timing = new LiveRun.Timing(
                seconds,
                setup.get(WATCHED).isEmpty(),
                silence.orElse(requirements.isEmpty() && !clauses.isEmpty() ? 0 : FIRST_SAMPLE),
                Math.min(gap, silence.orElse(Double.isFinite(gap) ? gap : Math.min(USUAL_SILENCE, seconds / 2))));
        Place step = setup.place(ADDRESS);
        Place place = new Place(step.file(), step.line(), 0, "");
        String address = expand(setup.get(ADDRESS).orElseThrow(), System.getenv(), place);
        FeedSettings settings =
                ConnectorPhrases.addTo(FeedSettings.of(layout), setup).withDirectory(setup.folder());
        LiveRun opened = new LiveRun(
                Sources.open(address, settings.withFollow(!address.equals("-") && !address.contains("://")), place),
                timing,
                setup);
        run = opened;
        try {
            opened.awaitSignals(requirements);
        } catch (RuntimeException e) {
            opened.close();
            throw e;
        }
        return opened;
    }

    private List<Requirement> readable(Setup setup) {
        Models models = new Models(setup);
        List<Requirement> requirements = new ArrayList<>();
        for (Clause clause : clauses) {
            try {
                requirements.add(clause.reader().apply(models));
            } catch (InputException toldByItsJudge) {
                // The scenario is an error already, so there is nothing to wait for on its account.
            }
        }
        return requirements;
    }

    private double lastDeadline(Setup setup, int readable) {
        OptionalDouble last = clauses.stream()
                .flatMap(clause -> Deadline.of(clause.step()).stream())
                .mapToDouble(Deadline::seconds)
                .max();
        if (last.isEmpty() && (readable > 0 || clauses.isEmpty())) {
            throw new InputException(
                    setup.place(WATCHED),
                    "Nothing says how long to watch. Before the first Then, add a step such as: When it is watched for"
                            + " 30 s. Or set a deadline, as in: Then within 5 s the level exceeds 2");
        }
        return last.orElse(0);
    }

    /** Fills in each {@code ${NAME}}, or {@code ${NAME:-default}}, once: a value is never expanded itself. */
    static String expand(String address, Map<String, String> environment, Place place) {
        return VARIABLE.matcher(address).replaceAll(found -> {
            String[] parts = found.group(1).split(":-", 2);
            if (found.group(2).isEmpty() || !parts[0].matches("\\w+")) {
                throw new InputException(place, "Write a variable of the environment as ${NAME} or ${NAME:-default}.");
            }
            String value = environment.getOrDefault(parts[0], "");
            if (value.isBlank() && parts.length == 1) {
                throw new InputException(
                        place,
                        "The environment variable " + parts[0] + " is not set. Set it, or give a default, as in ${"
                                + parts[0] + ":-localhost}.");
            }
            return Matcher.quoteReplacement(value.isBlank() ? parts[1] : value.strip());
        });
    }
}
