package dev.sluice.cucumber;

import io.cucumber.core.backend.TestCaseState;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.TestCase;
import java.lang.reflect.Field;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a mistyped phrase from a user's own step, before the scenario runs. */
final class UndefinedSteps {
    private UndefinedSteps() {}

    /**
     * The lines of the steps that no single definition takes. Cucumber shows its matches only to plugins, which users
     * would have to configure, so this reads the test case out of the state. Should a later Cucumber hide it, a
     * mistyped phrase still fails, as undefined, and loses only our suggestion.
     */
    static Set<Integer> linesIn(TestCaseState state) {
        try {
            Field field = state.getClass().getDeclaredField("testCase");
            field.setAccessible(true);
            return ((TestCase) field.get(state))
                    .getTestSteps().stream()
                            .filter(PickleStepTestStep.class::isInstance)
                            .map(PickleStepTestStep.class::cast)
                            .filter(step -> step.getPattern() == null)
                            .map(step -> step.getStep().getLine())
                            .collect(Collectors.toSet());
        } catch (ReflectiveOperationException | RuntimeException hidden) {
            return Set.of();
        }
    }
}
