package dev.sluice.cucumber.glue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.sluice.steps.Run;
import dev.sluice.verdict.Verdict;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;

/** Step definitions as a user would write them. */
public class RampSteps {
    @Given("the rig is ready")
    public void ready() {}

    @Given("the rig is broken")
    public void broken() {
        throw new IllegalStateException("no rig today");
    }

    @Then("my probe reads {word} as {double} at {double}")
    public void reads(String signal, double expected, double time) {
        assertThat(Run.current().number(signal, time)).as("the probe").isCloseTo(expected, within(1e-9));
    }

    @Then("my count is {int} samples and {int} failures")
    public void counts(int samples, int failures) {
        Run run = Run.current();
        assertThat(run.sampleTimes()).hasSize(samples).endsWith(run.duration());
        assertThat(run.signals()).contains("x");
        assertThat(run.samples("x")).hasSize(samples);
        assertThat(run.judgements())
                .filteredOn(each -> each.getValue().verdict() == Verdict.FAIL)
                .hasSize(failures);
    }

    @Then("my step leaves the JVM")
    public void leaves() {
        Runtime.getRuntime().exit(0);
    }

    @Then("my sum of {int} and {int} is {int}")
    public void sums(int one, int other, int sum) {
        assertThat(one + other).isEqualTo(sum);
    }
}
