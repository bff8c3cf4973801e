package dev.sluice.monitor;

import dev.sluice.trajectory.Observer;
import dev.sluice.verdict.Judgement;
import org.apiguardian.api.API;

/** Judges one requirement on one run, incrementally, in memory that does not grow with the run. */
@API(status = API.Status.INTERNAL)
public interface Oracle extends Observer {

    /** The conclusion, to be asked after {@link #end}. A run that was cut short can fail, but can never pass. */
    Judgement judgement();
}
