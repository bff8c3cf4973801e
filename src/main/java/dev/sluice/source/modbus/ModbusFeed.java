package dev.sluice.source.modbus;

import dev.sluice.expression.Scope;
import dev.sluice.source.live.Backoff;
import dev.sluice.source.live.Endpoint;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import dev.sluice.trajectory.Sample;
import java.io.IOException;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Polls a device. Poll n is due n periods after the first, so lateness never adds up, and has that time. A poll that is
 * over half a period late is left out and reported as a gap.
 */
final class ModbusFeed implements Feed {
    private static final String OVERRUN = "polling could not keep up; choose a longer period if this goes on";

    /** A value that the feature says means "missing". */
    private record Code(int slot, double value) {}

    private final Set<Code> missingCodes = new HashSet<>();
    private final Device device;
    private final List<Block> blocks;
    private final List<Register> registers;
    private final Span period;
    private final LogLayout layout;
    private final Place place;
    private final Sample sample;
    private final Backoff backoff = new Backoff();
    private final CountDownLatch closed = new CountDownLatch(1);

    /** What was wrong at the last poll, which is not said again while it lasts. */
    private Set<String> troubles = Set.of();

    private long origin;
    private long delivered = -1;
    private boolean down;
    private String whyMissed = OVERRUN;

    ModbusFeed(Device device, List<Register> registers, Span period, LogLayout layout, Place place) {
        this.device = device;
        this.blocks = Block.covering(registers);
        this.registers =
                blocks.stream().flatMap(block -> block.registers().stream()).toList();
        this.period = period;
        this.layout = layout;
        this.place = place;
        this.sample = new Sample(registers.size());
    }

    @Override
    public void run(Listener listener) {
        Scope scope = scope();
        findCodes(scope);
        listener.signals(scope);
        try {
            do {
                try {
                    device.connect();
                    pollOn(listener);
                } catch (IOException failure) {
                    lost(failure, listener);
                } finally {
                    device.disconnect();
                }
            } while (backoff.pause());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Scope scope() {
        Scope scope = Scope.of(registers.stream().map(Register::signal).toList());
        for (Map.Entry<String, LogLayout.Column> alias : layout.aliases().entrySet()) {
            String header = alias.getValue().header();
            if (header != null
                    && scope.find(alias.getKey()).isEmpty()
                    && scope.find(header).isPresent()) {
                scope = scope.define(alias.getKey(), scope.find(header).orElseThrow());
            }
        }
        return scope;
    }

    private void findCodes(Scope scope) {
        for (Conventions.Code code : layout.conventions().codes()) {
            code.strayIn(scope).ifPresent(stray -> {
                throw new InputException(code.place(), stray);
            });
            for (int slot = 0; slot < scope.width(); slot++) {
                if (code.appliesTo(slot, scope)) {
                    missingCodes.add(new Code(slot, code.value()));
                }
            }
        }
    }

    private void pollOn(Listener listener) throws IOException, InterruptedException {
        long poll = -1;
        origin = delivered < 0 ? System.nanoTime() : origin;
        while (true) {
            long nearest = Math.round((System.nanoTime() - origin) / 1e9 / period.seconds());
            poll = Math.max(Math.max(poll, delivered) + 1, nearest);
            if (closed.await(origin + Math.round(period.times(poll) * 1e9) - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
            if (System.nanoTime() - origin > (period.times(poll) + period.seconds() / 2) * 1e9 && delivered >= 0) {
                continue;
            }
            if (!read(listener)) {
                whyMissed = "the device refused them";
            } else if (delivered < 0) {
                origin = System.nanoTime();
                poll = 0;
                deliver(poll, listener);
            } else {
                deliver(poll, listener);
            }
        }
    }

    /** Fills the sample, in which whatever could not be read is missing. False if that is everything. */
    private boolean read(Listener listener) throws IOException, InterruptedException {
        Set<String> now = new LinkedHashSet<>();
        Arrays.fill(sample.values(), Double.NaN);
        boolean any = false;
        int slot = 0;
        for (Block block : blocks) {
            try {
                decode(block, device.read(block), slot, now);
                any = true;
            } catch (Device.Refusal refusal) {
                if (refusal.lasting && delivered < 0) {
                    throw new InputException(
                            place,
                            refusal.getMessage() + " Check the table and the address. Addresses count from 0, so a"
                                    + " manual's 40001 is usually holding register 0.");
                }
                now.add(refusal.getMessage() + " Those signals are missing while this lasts.");
            }
            slot += block.registers().size();
        }
        backoff.reset();
        if (down) {
            down = false;
            listener.incident(Incident.of(Incident.Kind.RECONNECTED, "Connected to " + device + "."));
        }
        for (String trouble : now) {
            if (!troubles.contains(trouble)) {
                listener.incident(Incident.bad(0, trouble));
            }
        }
        troubles = now;
        return any;
    }

    private void decode(Block block, byte[] reply, int firstSlot, Set<String> now) {
        int slot = firstSlot;
        for (Register register : block.registers()) {
            double raw = register.raw(reply, block.first());
            double value = register.value(raw);
            sample.values()[slot] = missingCodes.contains(new Code(slot, value)) ? Double.NaN : value;
            slot++;
            if (Double.isNaN(value)) {
                now.add(register.name() + " reads "
                        + (Double.isFinite(raw) ? (long) raw + ", which the map does not name" : "no finite number")
                        + ", so it is missing while this lasts.");
            }
        }
    }

    private void deliver(long poll, Listener listener) {
        long missed = poll - delivered - 1;
        if (missed > 0) {
            listener.incident(new Incident(
                    Incident.Kind.GAP,
                    0,
                    missed,
                    missed + (missed == 1 ? " poll was" : " polls were") + " missed between "
                            + Numbers.seconds(period.times(delivered)) + " and " + Numbers.seconds(period.times(poll))
                            + ": " + whyMissed + "."));
        }
        whyMissed = OVERRUN;
        delivered = poll;
        listener.sample(sample.at(period.times(poll), poll + 1));
    }

    private void lost(IOException failure, Listener listener) {
        if (delivered < 0 && Endpoint.cause(failure, UnknownHostException.class).isPresent()) {
            throw new InputException(place, "The host of " + device + " is not known. Check its spelling.");
        }
        whyMissed = "the device was out of reach";
        if (!down && closed.getCount() > 0) {
            down = true;
            listener.incident(Incident.of(
                    Incident.Kind.DISCONNECTED,
                    "Cannot read " + device + ": " + Endpoint.reason(failure) + ". Trying again."));
        }
    }

    @Override
    public void close() {
        closed.countDown();
        backoff.close();
        device.abandon();
    }
}
