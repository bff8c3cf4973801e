package dev.sluice.cucumber;

import io.cucumber.core.backend.TestCaseState;
import io.cucumber.plugin.event.EventHandler;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.TestStepFinished;
import java.lang.reflect.Field;
import java.util.Optional;

/** Hears how each step of one scenario ends, without the plugin that users would have to configure. */
final class StepEvents {
    private final OwnSteps seen = new OwnSteps();
    private final EventHandler<TestStepFinished> handler = seen::finished;
    private final Optional<EventPublisher> bus;

    /** Should a later Cucumber hide its bus, users' own Thens are reported as inconclusive, and never as passed. */
    StepEvents(TestCaseState state) {
        bus = busOf(state);
        bus.ifPresent(events -> events.registerHandlerFor(TestStepFinished.class, handler));
    }

    OwnSteps stop() {
        bus.ifPresent(events -> events.removeHandlerFor(TestStepFinished.class, handler));
        return seen;
    }

    /** Each of Cucumber's threads has a bus of its own. */
    private static Optional<EventPublisher> busOf(TestCaseState state) {
        try {
            Field field = state.getClass().getDeclaredField("bus");
            field.setAccessible(true);
            return Optional.of((EventPublisher) field.get(state));
        } catch (ReflectiveOperationException | RuntimeException hidden) {
            return Optional.empty();
        }
    }
}
