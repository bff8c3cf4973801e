package com.acme;

import dev.sluice.steps.Run;
import io.cucumber.java.en.Given;
import io.cucumber.java.en.Then;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;

/** Optional steps of the project's own. These show that scenarios run at once, and that each sees its own run. */
public class OvenSteps {
    private static final CyclicBarrier BOTH = new CyclicBarrier(2);

    @Given("another scenario is running at the same time")
    public void meet() throws Exception {
        BOTH.await(60, TimeUnit.SECONDS);
    }

    @Then("the oven ends at {int} degrees")
    public void endsAt(int degrees) {
        Run run = Run.current();
        double last = run.number("temperature", run.duration());
        if (Math.abs(last - degrees) > 0.2) {
            throw new AssertionError("The oven ends at " + last + " degrees.");
        }
    }
}
