package dev.sluice.cucumber;

import dev.sluice.scenario.ScenarioResult;
import io.cucumber.plugin.ConcurrentEventListener;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestCaseFinished;
import io.cucumber.plugin.event.TestStepFinished;
import org.apiguardian.api.API;

/** Hands each finished scenario to the {@link Check} on this thread. It is public for Cucumber to make it. */
@API(status = API.Status.INTERNAL)
public final class CheckPlugin implements ConcurrentEventListener {
    private OwnSteps seen = new OwnSteps();

    /** For Cucumber. */
    public CheckPlugin() {}

    @Override
    public void setEventPublisher(EventPublisher events) {
        events.registerHandlerFor(TestStepFinished.class, this::stepFinished);
        events.registerHandlerFor(TestCaseFinished.class, this::scenarioFinished);
    }

    private void stepFinished(TestStepFinished event) {
        seen.finished(event);
    }

    private void scenarioFinished(TestCaseFinished event) {
        Check check = Check.current().orElseThrow();
        RunningScenario running = RunningScenario.current().orElseThrow();
        ScenarioResult result = seen.addedTo(running.resultSoFar(), running.usersOwn());
        seen = new OwnSteps();
        if (event.getResult().getStatus() == Status.SKIPPED) {
            check.add(OwnSteps.skipped(result, event.getResult().getError()));
        } else {
            check.add(result);
        }
    }
}
