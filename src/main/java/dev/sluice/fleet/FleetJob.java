package dev.sluice.fleet;

import java.nio.file.Path;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Monitors a fleet from one source until that ends or the job is closed. */
@API(status = API.Status.INTERNAL)
public interface FleetJob extends AutoCloseable {
    /**
     * What the command line says of a job on a cluster. The job's class has a public constructor that takes one.
     *
     * @param from the address of the samples, as typed
     * @param to the address for the events, as typed
     * @param group the name that the workers share
     * @param properties the file of client settings
     */
    record Cluster(
            Fleet fleet,
            String from,
            String to,
            String group,
            @Nullable Path properties) {}

    /** Blocks. The listener may be called from any thread, and is told of what this process saw. */
    void run(Fleet.Listener listener);

    /** Makes {@link #run} return soon. Any thread may call it, at any time and again. */
    @Override
    void close();
}
