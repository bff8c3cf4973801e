package dev.sluice.scenario;

/** Decides which runs of a scenario are tried, and which outcome stands for them. What a run is does not concern it. */
@FunctionalInterface
interface Trials {
    Setup.Key<Trials> KEY = new Setup.Key<>("the runs to try", null);
    Trials ONCE = (setup, options, runner) -> runner.reporting(setup);

    Outcome conduct(Setup setup, Options options, Runner runner);
}
