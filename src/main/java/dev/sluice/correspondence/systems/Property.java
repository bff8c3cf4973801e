package dev.sluice.correspondence.systems;

import org.apiguardian.api.API;

/** What may hold between a concrete and an abstract system. Those about related pairs cover unreachable pairs too. */
@API(status = API.Status.STABLE)
public enum Property {
    /** (51): in a related pair, each concrete step is answered by an abstract step, or by waiting. */
    SIMULATION,
    /** (51), and the abstract side can keep up with a final concrete phase. With initialization it gives refinement. */
    SIMULATION_TO_THE_END,
    /** (61): each concrete step is answered by an abstract step, never by waiting. */
    SIMULATION_WITHOUT_WAITING,
    /** (52): each concrete step stays inside the abstract phase, or inside a successor, and is related to it. */
    SYNCHRONOUS_SIMULATION,
    /** (73): simulation both ways. */
    BISIMULATION,
    /** (74): from a related pair, every choice of steps keeps the relation. */
    PRESERVATION,
    /** (76): in a related pair, the abstract side has a step if the concrete side has. */
    PROGRESS,
    /** (57): in a related pair, the abstract phase is final if the concrete one is. */
    BLOCKING,
    /** (56): each initial concrete phase is related to an initial abstract one. */
    INITIALIZATION,
    /** (59): a reachable concrete phase lies inside every reachable abstract phase that it meets in time. */
    WELL_NESTING,
    /** (34), (37): each concrete run is related to an abstract run at every time that both have, the last included. */
    REFINEMENT,
    /** (34) as printed, (37): the same without the last shared instant. */
    REFINEMENT_BEFORE_THE_END,
    /** (35.a), (37): each concrete run has an abstract run that matches its phases. Too weak to serve as an oracle. */
    CONCRETE_PHASES_MATCHED,
    /** (35), (37): each concrete run has an abstract run, and each matches the other's phases. Also too weak. */
    ALL_PHASES_MATCHED
}
