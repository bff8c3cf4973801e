package dev.sluice.fleet;

import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.source.live.Records;
import dev.sluice.text.Encoding;
import dev.sluice.watch.StreamWatch;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A fleet in one process, from a file, standard input or MQTT. */
@API(status = API.Status.INTERNAL)
public final class LocalFleet implements FleetJob {
    private static final long TICK_MILLIS = 50;
    private static final long STALL_MILLIS = 250;

    private final Fleet fleet;
    private final Feed feed;
    private final int limit;
    private final boolean recorded;

    /**
     * @param limit the most devices at one time
     * @param recorded whether the source is a finished file, whose time stamps then stand in for the real time
     */
    public LocalFleet(Fleet fleet, Feed feed, int limit, boolean recorded) {
        this.fleet = fleet;
        this.feed = feed;
        this.limit = limit;
        this.recorded = recorded;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // it runs until the timer is shut down
    public void run(Fleet.Listener listener) {
        Sorter sorter = new Sorter(listener);
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        try {
            if (!recorded) {
                timer.scheduleWithFixedDelay(sorter::tickUnlessHeldUp, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
            }
            feed.run(sorter);
        } finally {
            timer.shutdown();
            sorter.finish();
        }
    }

    @Override
    public void close() {
        feed.close();
    }

    private final class Sorter implements Records {
        private final Fleet.Listener listener;
        private final Map<String, Device> devices = new LinkedHashMap<>();
        private final long started = System.nanoTime();

        /** Reports what befalls the source as a whole. */
        private final StreamWatch source;

        private @Nullable TableRecords table;
        private boolean sawJson;
        private long fileTime;
        private long lastTick;
        private long due = Long.MAX_VALUE;

        Sorter(Fleet.Listener listener) {
            this.listener = listener;
            this.source = new StreamWatch(fleet.plan, event -> listener.event(null, event));
        }

        private long now() {
            return recorded ? fileTime : (System.nanoTime() - started) / 1_000_000;
        }

        @Override
        public synchronized void record(@Nullable String topic, byte[] bytes, int from, int to, long number) {
            if (topic != null || sawJson || fleet.keyField == null) {
                route(topic, bytes, from, to, number);
                return;
            }
            String line = Encoding.text(bytes, from, to);
            if (table != null) {
                byte[] json = table.json(line);
                if (json != null) {
                    route(null, json, 0, json.length, number);
                }
            } else if (line.contains("{") || line.contains("}")) {
                sawJson = true;
                route(null, bytes, from, to, number);
            } else if (!line.startsWith("#")) {
                table = new TableRecords(
                        line,
                        fleet.keyField,
                        fleet.layout.decimalMark(),
                        note -> source.incident(Incident.of(Incident.Kind.NOTE, note)));
            }
        }

        private void route(@Nullable String topic, byte[] bytes, int from, int to, long number) {
            String key = fleet.keyField == null ? topic : KeyField.in(bytes, from, to, fleet.keyField);
            if (key == null) {
                refuse(
                        Fleet.Reason.MALFORMED,
                        number,
                        "No key can be read from \"" + fleet.keyField + "\" in this record.");
                return;
            }
            Device device = devices.get(key);
            if (device == null) {
                if (devices.size() >= limit) {
                    refuse(
                            Fleet.Reason.OVER_LIMIT,
                            number,
                            "The device \"" + key + "\" is not monitored, since the limit is " + limit
                                    + " devices. Raise --max-devices, or shorten --expire.");
                    return;
                }
                device = fleet.start(key, listener);
                if (recorded) {
                    device.needStamps();
                }
                devices.put(key, device);
            }
            double before = device.time();
            long heard = device.lastRecord();
            if (table != null && bytes[to - 1] != '}') {
                device.refuse("This row has more or fewer cells than the header.", number, now());
            } else {
                device.accept(bytes, from, to, number, now());
            }
            if (recorded && device.time() > before) {
                advance(heard, device.time() - before);
                device.excuse(fileTime);
            }
            due = Math.min(due, device.due());
            if (recorded) {
                tick();
            }
        }

        /** No one step moves a file's clock by more than half the shortest wait, lest a wild stamp silence all. */
        private void advance(long heard, double seconds) {
            long wait = fleet.silence == 0 ? fleet.expiry : fleet.silence;
            fileTime = Math.max(
                    fileTime, Math.min(heard + (long) Math.rint(Math.min(seconds * 1e3, 1e15)), fileTime + wait / 2));
        }

        private void refuse(Fleet.Reason reason, long number, String message) {
            listener.setAside(reason);
            listener.doubt("Some records reached no device's monitor. Only an unbroken stream can pass.");
            source.incident(Incident.bad(number, message));
        }

        @Override
        public synchronized void incident(Incident incident) {
            source.incident(incident);
            if (incident.kind() == Incident.Kind.BAD_MESSAGE) {
                listener.setAside(Fleet.Reason.MALFORMED);
            }
            boolean loss = switch (incident.kind()) {
                case GAP, BAD_MESSAGE -> true;
                case DISCONNECTED -> !devices.isEmpty();
                default -> false;
            };
            if (loss) {
                listener.doubt("Part of the stream was lost. Only an unbroken stream can pass.");
                devices.values().forEach(device -> device.suffer(Incident.of(Incident.Kind.GAP, incident.message())));
            }
        }

        /** While a slow reader of the events held the watch up, records may have been waiting. */
        synchronized void tickUnlessHeldUp() {
            long now = now();
            long stall = now - lastTick - STALL_MILLIS;
            if (stall > 0) {
                devices.values().forEach(device -> device.allowFor(stall, now));
            }
            tick();
            lastTick = now;
        }

        private void tick() {
            long now = now();
            if (now >= due) {
                devices.values().removeIf(device -> device.tick(now));
                due = devices.values().stream().mapToLong(Device::due).min().orElse(Long.MAX_VALUE);
            }
        }

        synchronized void finish() {
            devices.values().forEach(Device::finish);
            devices.clear();
        }
    }
}
