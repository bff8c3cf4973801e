package dev.sluice.source.live;

import static org.awaitility.Awaitility.await;

import dev.sluice.expression.Scope;
import dev.sluice.source.log.LogLayout;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Sample;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** Runs a feed on a thread of its own, and keeps what it pushes. */
final class Recording implements Feed.Listener, AutoCloseable {
    static final FeedSettings PLAIN = FeedSettings.of(LogLayout.NONE);

    final List<Sample> samples = Collections.synchronizedList(new ArrayList<>());
    final List<Incident> incidents = new CopyOnWriteArrayList<>();
    volatile Scope scope = Scope.EMPTY;
    private final Feed feed;
    private final CompletableFuture<Void> running;

    Recording(Feed feed) {
        this.feed = feed;
        running = CompletableFuture.runAsync(() -> feed.run(this), job -> new Thread(job).start());
    }

    static Recording of(Object source, FeedSettings settings) {
        return new Recording(Sources.open(source.toString(), settings, Place.of("--from")));
    }

    static void until(Callable<Boolean> condition) {
        await().pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(2))
                .atMost(Duration.ofSeconds(30))
                .until(condition);
    }

    Recording toEnd() {
        running.orTimeout(30, TimeUnit.SECONDS).join();
        return this;
    }

    void awaitSamples(int count) {
        until(() -> samples.size() >= count || running.isDone());
    }

    List<Double> values(String name) {
        int slot = ((dev.sluice.expression.Term.Slot) scope.find(name).orElseThrow()).index();
        return List.copyOf(samples).stream()
                .map(each -> slot < each.values().length ? each.values()[slot] : Double.NaN)
                .toList();
    }

    List<Double> times() {
        return List.copyOf(samples).stream().map(Sample::time).toList();
    }

    List<Incident> all(Incident.Kind kind) {
        return incidents.stream().filter(each -> each.kind() == kind).toList();
    }

    @Override
    public void signals(Scope named) {
        scope = named;
    }

    @Override
    public void sample(Sample sample) {
        samples.add(sample.copy());
    }

    @Override
    public void incident(Incident incident) {
        incidents.add(incident);
    }

    @Override
    public void close() {
        feed.close();
        toEnd();
    }
}
