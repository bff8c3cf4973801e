package dev.sluice.cli;

import dev.sluice.expression.Scope;
import dev.sluice.source.live.Feed;
import dev.sluice.source.live.Incident;
import dev.sluice.trajectory.Sample;
import dev.sluice.watch.StreamWatch;
import dev.sluice.watch.WatchStatus;

/** Stands before a watch, to learn what its status lacks: when the first sample came, and if the source is there. */
final class Readings implements Feed.Listener {
    private final StreamWatch watch;
    private volatile long firstAt;
    private volatile boolean heard;
    private volatile boolean connected;

    Readings(StreamWatch watch) {
        this.watch = watch;
    }

    @Override
    public void signals(Scope scope) {
        watch.signals(scope);
    }

    @Override
    public void sample(Sample sample) {
        if (!connected) {
            firstAt = heard ? firstAt : System.nanoTime();
            heard = true;
            connected = true;
        }
        watch.sample(sample);
    }

    @Override
    public void incident(Incident incident) {
        switch (incident.kind()) {
            case DISCONNECTED, ENDED -> connected = false;
            case RECONNECTED -> connected = heard;
            default -> {}
        }
        watch.incident(incident);
    }

    @Override
    public boolean needs(int slot) {
        return watch.needs(slot);
    }

    WatchStatus status() {
        return watch.status();
    }

    boolean connected() {
        return connected;
    }

    /** Seconds by which the newest sample is behind real time, both counted from the first sample. NaN before it. */
    double lag(WatchStatus now) {
        return Math.max(0, (System.nanoTime() - firstAt) / 1e9 - now.time());
    }
}
