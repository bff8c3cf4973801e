package dev.sluice.scenario;

import org.apiguardian.api.API;

/** What a phrase is about, in the order in which a newcomer needs them. */
@API(status = API.Status.INTERNAL)
public enum Topic {
    SIMULATIONS("Simulations"),
    REQUIREMENTS("Requirements"),
    SCOPES("Scopes"),
    REFINEMENT("Refinement and comparing runs"),
    LOGS("Logs"),
    SEARCH("Searching"),
    SWEEPS("Sweeps"),
    FAULTS("Faults"),
    COVERAGE("Coverage"),
    LIVE("Live sources"),
    ABSTRACTION("Mappings, chains and sampling"),
    SYSTEMS("Transition systems");

    private final String title;

    Topic(String title) {
        this.title = title;
    }

    public String title() {
        return title;
    }
}
