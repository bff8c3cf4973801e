package dev.sluice.scenario;

/**
 * Tries the runs that a search chooses.
 *
 * @param threads how many may be under way at once, which does not change the result
 */
record SearchTrials(int budget, int threads) implements Trials {
    @Override
    public Outcome conduct(Setup setup, Options options, Runner runner) {
        try (Progress shown = new Progress(budget)) {
            return new ScenarioSearch(this, setup, options, runner).conduct(shown);
        }
    }
}
