package dev.sluice.cucumber;

import dev.sluice.report.PlotImage;
import dev.sluice.scenario.FeatureFile;
import dev.sluice.scenario.Options;
import dev.sluice.scenario.Phrases;
import dev.sluice.scenario.ScenarioResult;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.verdict.Verdict;
import io.cucumber.core.backend.Backend;
import io.cucumber.core.backend.Glue;
import io.cucumber.core.backend.HookDefinition;
import io.cucumber.core.backend.ParameterInfo;
import io.cucumber.core.backend.Snippet;
import io.cucumber.core.backend.StepDefinition;
import io.cucumber.core.backend.TestCaseState;
import io.cucumber.core.backend.TypeResolver;
import java.lang.reflect.Type;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Ties Cucumber's hooks and steps to a {@link RunningScenario}. Cucumber makes one backend for each of its threads. */
final class PhraseBackend implements Backend {
    private static final String LOCATION = "Sluice";

    private final Optional<Backend> usersGlue;
    private final Map<URI, FeatureFile> features = new HashMap<>();
    private @Nullable TestCaseState state;
    private @Nullable RunningScenario running;

    /** Under a launcher, a scenario with none of our phrases. It is only watched, so that it counts for its tags. */
    private @Nullable RunningScenario watched;

    private @Nullable InputException refusal;
    private @Nullable StepEvents events;

    PhraseBackend(Optional<Backend> usersGlue) {
        this.usersGlue = usersGlue;
    }

    @Override
    public void loadGlue(Glue glue, List<URI> gluePaths) {
        // Ours is the first hook before a scenario and the first after it, so users' hooks see the verdict.
        glue.addBeforeHook(new Hook(HookDefinition.HookType.BEFORE, Integer.MIN_VALUE, this::begin));
        glue.addAfterHook(new Hook(HookDefinition.HookType.AFTER, Integer.MAX_VALUE, this::end));
        glue.addStepDefinition(new Definition(Phrases.pattern()));
        glue.addStepDefinition(new Definition(FeatureProvider.READABLE));
        usersGlue.ifPresent(
                backend -> backend.loadGlue(glue, Check.current().orElseThrow().glue()));
    }

    @Override
    public void buildWorld() {
        usersGlue.ifPresent(Backend::buildWorld);
    }

    @Override
    public void disposeWorld() {
        RunningScenario ended = running != null ? running : watched;
        if (ended != null && events != null) {
            ScenarioResult result = events.stop().addedTo(ended.resultSoFar(), ended.usersOwn());
            ReportListener.entry().ifPresent(entry -> entry.end(result));
        }
        RunningScenario.setCurrent(null);
        events = null;
        state = null;
        running = null;
        watched = null;
        refusal = null;
        usersGlue.ifPresent(Backend::disposeWorld);
    }

    @Override
    public @Nullable Snippet getSnippet() {
        return null;
    }

    private void begin(TestCaseState started) {
        state = started;
        try {
            features.computeIfAbsent(started.getUri(), Features::read).scenarios().stream()
                    .filter(scenario -> scenario.line() == started.getLine())
                    .findFirst()
                    .ifPresent(scenario -> {
                        RunningScenario found = new RunningScenario(scenario, UndefinedSteps.linesIn(started));
                        if (Check.current().isPresent() || Features.usesPhrases(scenario)) {
                            running = found;
                        } else {
                            watched = found;
                        }
                    });
        } catch (InputException e) {
            refusal = e; // It matters only if the scenario reaches a step of ours.
        }
        RunningScenario.setCurrent(running);
        if (running != null) {
            ReportListener.entry().ifPresent(entry -> {
                entry.begin();
                events = new StepEvents(started);
            });
            running.begin();
        } else if (watched != null && ReportListener.entry().isPresent()) {
            events = new StepEvents(started);
        }
    }

    private void step() {
        if (running == null || state == null) {
            NotPassed failure = new NotPassed(
                    refusal != null
                            ? String.valueOf(refusal.getMessage())
                            : "The feature file changed while it was being checked.");
            Place place = refusal != null ? refusal.place() : Place.of("Cucumber");
            ReportListener.entry().ifPresent(entry -> {
                entry.begin();
                entry.end(Features.refusal(place, String.valueOf(failure.getMessage()), Options.DEFAULT.seed()));
            });
            throw failure;
        }
        running.step(state.geCurrentPickleStep().orElseThrow().getLine(), state::log);
    }

    private void end(TestCaseState ended) {
        if (running != null) {
            try {
                running.end(ended.getStatus());
            } finally {
                attachPlot(running.resultSoFar(), ended);
            }
        }
    }

    /** As bytes, which Cucumber's page shows as an image. A check has no report of Cucumber's. */
    private static void attachPlot(ScenarioResult result, TestCaseState ended) {
        if (Check.current().isEmpty() && (ended.isFailed() || result.verdict() != Verdict.PASS)) {
            PlotImage.of(result)
                    .ifPresent(svg ->
                            ended.attach(svg.getBytes(StandardCharsets.UTF_8), "image/svg+xml", "Plot of the run"));
        }
    }

    private record Hook(HookType type, int order, Consumer<TestCaseState> action) implements HookDefinition {
        @Override
        public void execute(TestCaseState state) {
            action.accept(state);
        }

        @Override
        public String getTagExpression() {
            return "";
        }

        @Override
        public int getOrder() {
            return order;
        }

        @Override
        public Optional<HookType> getHookType() {
            return Optional.of(type);
        }

        @Override
        public boolean isDefinedAt(StackTraceElement frame) {
            return false;
        }

        @Override
        public String getLocation() {
            return LOCATION;
        }
    }

    private final class Definition implements StepDefinition {
        private final String pattern;

        Definition(String pattern) {
            this.pattern = pattern;
        }

        @Override
        public void execute(Object[] arguments) {
            step();
        }

        /**
         * A phrase may or may not carry a doc string or a table. Cucumber needs a parameter for one when it loads a
         * definition, and takes null to mean "any number" when it runs it.
         */
        @Override
        public @Nullable List<ParameterInfo> parameterInfos() {
            return state == null ? List.of(new AnyArgument()) : null;
        }

        @Override
        public String getPattern() {
            return pattern;
        }

        @Override
        public boolean isDefinedAt(StackTraceElement frame) {
            return false;
        }

        @Override
        public String getLocation() {
            return LOCATION;
        }
    }

    private static final class AnyArgument implements ParameterInfo {
        @Override
        public Type getType() {
            return Object.class;
        }

        @Override
        public boolean isTransposed() {
            return false;
        }

        @Override
        public TypeResolver getTypeResolver() {
            return this::getType;
        }
    }
}
