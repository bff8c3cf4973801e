package dev.sluice.fleet;

import java.util.Collection;
import org.apiguardian.api.API;

/** The end of a worker whose devices go on elsewhere. */
@API(status = API.Status.INTERNAL)
public final class Handover {
    private Handover() {}

    /** Tells each device's listener how it stands. Their state must be saved already, since this ends them here. */
    public static void conclude(Collection<Device> devices) {
        devices.forEach(Device::finish);
    }
}
