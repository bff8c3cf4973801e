package dev.sluice.fleet;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.scenario.WatchPlan;
import dev.sluice.source.log.LogLayout;
import dev.sluice.watch.WatchEvent;
import dev.sluice.watch.WatchStatus;
import java.time.Duration;
import java.util.List;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** What the monitors of all devices share. It is immutable, and any thread may use it. */
@API(status = API.Status.INTERNAL)
public final class Fleet {
    /** Why a record was not judged. */
    public enum Reason {
        LATE,
        REPEATED,
        MALFORMED,
        /** Its device was one too many. */
        OVER_LIMIT
    }

    /** Hears from devices, while the call that causes it is in progress. */
    public interface Listener {
        /** The key is null if the event is about no one device. {@code EventLines.json} gives its line. */
        void event(@Nullable String key, WatchEvent event);

        /** Called for every such record, whereas of a flood only a few raise events. */
        default void setAside(Reason reason) {}

        /** Something was lost that may have been any device's, so the fleet cannot pass. */
        default void doubt(String why) {}

        /** A device's monitor has ended: it expired, was begun again or was finished. */
        default void concluded(String key, List<ScenarioResult> results, WatchStatus status) {}
    }

    final WatchPlan plan;
    final LogLayout layout;
    final long fingerprint;
    final @Nullable String keyField;
    final long silence;
    final long expiry;

    /**
     * @param keyField the field of a record that holds the key, and so is no signal
     * @param silence how long without a sample raises an event; zero for never
     * @param expiry how long without a record drops a device's state; zero for never
     */
    public Fleet(WatchPlan plan, @Nullable String keyField, Duration silence, Duration expiry) {
        this.plan = plan;
        this.layout = plan.feedSettings().layout();
        this.fingerprint = plan.fingerprint();
        this.keyField = keyField;
        this.silence = silence.toMillis();
        this.expiry = expiry.toMillis();
        // A layout that JSON cannot have is refused now, not by each device.
        start("", (key, event) -> {});
    }

    /** The monitor of a device that has not been heard from. */
    public Device start(String key, Listener listener) {
        return new Device(this, key, listener);
    }

    /**
     * Goes on from what {@link Device#save} gave. If that is damaged, or of another format or other requirements, the
     * device begins again with a {@code restarted} event that says so, and cannot pass.
     */
    public Device restore(String key, byte[] state, Listener listener) {
        Device device = start(key, listener);
        device.restore(state);
        return device;
    }
}
