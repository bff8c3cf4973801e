package dev.sluice.fmi;

import dev.sluice.foreign.Guest;
import dev.sluice.foreign.Link;
import dev.sluice.text.Place;
import dev.sluice.text.Xml;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The child's side of {@link IsolatedInstance}. A write gets no answer, and a step's answer brings the variables that were
 * last read, so a step is one round trip. An answer is the log, then a failure or "", then the results.
 */
final class FmuGuest implements Guest {
    static final int INSTANTIATE = 0;
    static final int SET = 1;
    static final int INITIALISE = 2;
    static final int GET = 3;
    static final int STEP = 4;
    static final int FREE = 5;

    private static final double[] NOTHING = {};

    private final List<String> log = new ArrayList<>();
    private @Nullable Supplier<FmuInstance> instances;
    private @Nullable FmuInstance instance;
    private int[] watched = {};
    private String failure = "";

    @Override
    public void serve(Link link) {
        int request = link.integer();
        double[] results = NOTHING;
        try {
            results = perform(request, link);
        } catch (FmuInstance.Failure e) {
            failure = failure.isEmpty() ? String.valueOf(e.getMessage()) : failure;
        }
        if (request != SET) {
            synchronized (log) {
                link.put(log.size());
                log.forEach(link::put);
                log.clear();
            }
            link.put(failure).put(results.length);
            failure = "";
            for (double result : results) {
                link.put(result);
            }
        }
    }

    private double[] perform(int request, Link link) {
        switch (request) {
            case INSTANTIATE -> instantiate(Path.of(link.text()));
            case SET -> {
                int variable = link.integer();
                double value = link.number();
                sound().set(variable, value);
            }
            case INITIALISE -> {
                double tolerance = link.number();
                sound().initialise(tolerance);
            }
            case GET -> {
                watched = new int[link.integer()];
                for (int i = 0; i < watched.length; i++) {
                    watched[i] = link.integer();
                }
                return sound().get(watched);
            }
            case STEP -> {
                return step(link.number(), link.number());
            }
            default -> Objects.requireNonNull(instance).close();
        }
        return NOTHING;
    }

    private double[] step(double time, double size) {
        double ended = sound().step(time, size);
        double[] values = Double.isNaN(ended) ? sound().get(watched) : NOTHING;
        double[] results = new double[values.length + 1];
        results[0] = ended;
        System.arraycopy(values, 0, results, 1, values.length);
        return results;
    }

    /** After a write has failed, nothing more is asked of the FMU until the parent has heard. */
    private FmuInstance sound() {
        if (!failure.isEmpty()) {
            throw new FmuInstance.Failure(failure);
        }
        return Objects.requireNonNull(instance);
    }

    private void instantiate(Path folder) {
        if (instances == null) {
            Description description =
                    Description.of(Xml.read(folder.resolve("modelDescription.xml"), "modelDescription.xml"));
            Binary binary = new Binary(folder, description, Place.of(folder.toString()));
            Log.Console console = new Log.Console("");
            Log.sendTo(line -> {
                synchronized (log) {
                    log.add(line.substring(": ".length()));
                }
            });
            instances = () -> NativeInstance.of(description, binary, folder.resolve("resources"), console);
        }
        watched = new int[0];
        instance = instances.get();
    }
}
