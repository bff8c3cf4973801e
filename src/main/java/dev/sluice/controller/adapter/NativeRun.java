package dev.sluice.controller.adapter;

import dev.sluice.controller.Settings;

/** One run of a C controller, here or in a child process. It throws {@link Misconduct}, a crash, or {@link Unfit}. */
interface NativeRun extends AutoCloseable {
    /** The library cannot serve as a controller. The message continues its name. */
    final class Unfit extends RuntimeException {
        private static final long serialVersionUID = 1;

        Unfit(String message) {
            super(message);
        }
    }

    /** Loads the library, with its statics fresh, and starts it. */
    void start(Settings settings);

    void sample(PlantSignals signals);

    /** Unloads it after a complete run, which may yet go wrong. */
    void finish();

    @Override
    void close();
}
