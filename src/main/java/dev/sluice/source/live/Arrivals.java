package dev.sluice.source.live;

import dev.sluice.expression.Scope;
import dev.sluice.trajectory.Sample;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** Runs a feed on a thread of its own, and keeps what it sends until another takes it. A full queue holds the feed up. */
@API(status = API.Status.INTERNAL)
public final class Arrivals implements Feed.Listener, AutoCloseable {
    private static final int CAPACITY = 8192;
    private static final int MOST_TOLD = 10;

    private final Feed feed;
    private final BlockingQueue<Sample> samples = new ArrayBlockingQueue<>(CAPACITY);
    private final List<Incident> told = new ArrayList<>();
    private long untold;
    private double last;
    private double shift;
    private volatile boolean hole;
    private volatile Scope scope = Scope.EMPTY;
    private volatile long firstAt;
    private volatile boolean heard;
    private volatile boolean ended;
    private volatile boolean closed;
    private volatile @Nullable Incident loss;
    private volatile @Nullable RuntimeException failure;

    public Arrivals(Feed feed) {
        this.feed = feed;
    }

    public void start() {
        Thread reader = new Thread(this::read, "sluice-live-source");
        reader.setDaemon(true);
        reader.start();
    }

    private void read() {
        try {
            feed.run(this);
        } catch (RuntimeException e) {
            failure = e;
        } finally {
            ended = true;
        }
    }

    @Override
    public void signals(Scope known) {
        scope = known;
    }

    @Override
    public void sample(Sample sample) {
        if (!heard) {
            firstAt = System.nanoTime();
            heard = true;
        }
        // An oracle cannot go back, so after a wild stamp the times go on from that one.
        shift = Math.max(shift, last - sample.time());
        double time = Math.max(last, sample.time() + shift);
        if (hole) {
            hole = false;
            queue(new Sample(0).at((last + time) / 2, 0));
        }
        last = time;
        queue(sample.copy().at(time, sample.line()));
    }

    private void queue(Sample copy) {
        try {
            boolean queued = false;
            while (!queued && !closed) {
                queued = samples.offer(copy, 50, TimeUnit.MILLISECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            loss = Incident.of(Incident.Kind.GAP, "Reading was interrupted.");
        }
    }

    @Override
    public synchronized void incident(Incident incident) {
        Incident.Kind kind = incident.kind();
        if (closed || kind == Incident.Kind.ENDED) {
            return;
        }
        if (incident.isLoss(heard)) {
            hole = heard;
            loss = loss == null ? incident : loss;
        }
        if (told.size() < MOST_TOLD) {
            told.add(incident);
        } else {
            untold++;
        }
    }

    /** What has happened other than samples, as sentences: either the notes, or all else. */
    public synchronized List<String> incidents(boolean notes) {
        List<String> sentences = new ArrayList<>();
        told.stream()
                .filter(each -> (each.kind() == Incident.Kind.NOTE) == notes)
                .forEach(each ->
                        sentences.add((each.line() > 0 ? "Message " + each.line() + ": " : "") + each.message()));
        if (untold > 0 && !notes) {
            sentences.add("The source had " + untold + " more such incidents.");
        }
        return sentences;
    }

    public Scope scope() {
        return scope;
    }

    public boolean heard() {
        return heard;
    }

    /** Seconds of real time since the first sample. */
    public double elapsed() {
        return (System.nanoTime() - firstAt) / 1e9;
    }

    /** The first sign that samples were lost. */
    public Optional<Incident> loss() {
        return Optional.ofNullable(loss);
    }

    /** Whether nothing more will be queued. */
    public boolean ended() {
        return ended;
    }

    /** Throws what stopped the feed, if anything did. */
    public void rethrow() {
        RuntimeException cause = failure;
        if (cause != null) {
            throw cause;
        }
    }

    /** One of no width stands where samples were lost, lest a response that fell there be taken for none. */
    public List<Sample> take() {
        List<Sample> taken = new ArrayList<>();
        samples.drainTo(taken);
        return taken;
    }

    @Override
    public void close() {
        closed = true;
        feed.close();
    }
}
