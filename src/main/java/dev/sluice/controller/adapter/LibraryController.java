package dev.sluice.controller.adapter;

import dev.sluice.controller.Controller;
import dev.sluice.expression.Term;
import dev.sluice.foreign.CCompiler;
import dev.sluice.foreign.Crash;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A shared library built on {@code sluice.h}. Every run finds its statics as they were at the start. */
final class LibraryController implements ControllerSource {
    private final String name;
    private final Path file;
    private final Path folder;
    private final Place place;
    private final boolean isolated;

    static boolean isNamedBy(String name) {
        return name.matches("(?i).*\\.(c|dll|dylib|so(\\.\\d+)*)") && !CCompiler.isFmuSource(name);
    }

    LibraryController(String name, Path folder, Place place, boolean isolated) {
        this.name = name;
        this.folder = folder;
        this.place = place;
        this.isolated = isolated;
        try {
            Path named = folder.resolve(name);
            file = (name.endsWith(".c") ? CCompiler.library(named, name, place) : named).toRealPath();
        } catch (IOException | InvalidPathException e) {
            throw new InputException(
                    place, "There is no file " + name + ". Build the library first, or name its .c file.");
        }
    }

    @Override
    public WiredController wire(Wiring wiring) {
        Sensors sensors = new Sensors(wiring);
        Actuators actuators = new Actuators(wiring, place);
        Map<String, Term> parameters;
        try (Running trial = new Running(wiring, sensors, actuators)) {
            trial.supervise(() -> trial.attempt(0, true, trial::start));
            parameters = trial.settings.declared();
        }
        return new ProgrammedController(
                wiring, sensors, actuators, parameters, () -> new Running(wiring, sensors, actuators));
    }

    private final class Running implements RunningController {
        private final NativeRun run;
        private final ScenarioSettings settings;
        private final PlantSignals signals;
        private final Controller controller;

        /** A child process keeps time itself. */
        private final @Nullable Watchdog watchdog;

        private boolean first = true;

        Running(Wiring wiring, Sensors sensors, Actuators actuators) {
            run = isolated ? new IsolatedLibrary(file, folder, wiring.answerTimeout()) : new LocalLibrary(file);
            watchdog = isolated ? null : new Watchdog(name, wiring.answerTimeout());
            settings = new ScenarioSettings(wiring);
            signals = new PlantSignals(sensors, actuators, wiring.period().seconds());
            controller = shown -> run.sample(signals);
        }

        @Override
        public void supervise(Runnable loop) {
            if (watchdog == null) {
                loop.run();
            } else {
                watchdog.supervise(
                        loop,
                        (time, limit, stack) ->
                                new Misconduct("hung: it did not return within " + limit + ".").at(time, name, ""));
            }
        }

        private void start() {
            try {
                run.start(settings);
            } finally {
                settings.end();
            }
        }

        @Override
        public void sample(double time, double[] seen, double[] answer) {
            if (first) {
                attempt(time, true, this::start);
            }
            attempt(time, first, () -> signals.show(controller, time, seen, answer, first));
            first = false;
        }

        @Override
        public void finish(double time) {
            attempt(time, true, run::finish);
        }

        @Override
        public void close() {
            run.close();
        }

        private void attempt(double time, boolean slow, Runnable call) {
            if (watchdog != null) {
                watchdog.enter(time, slow);
            }
            try {
                call.run();
            } catch (Misconduct e) {
                throw e.at(time, name, "");
            } catch (Crash e) {
                throw new Misconduct(String.valueOf(e.getMessage())).at(time, name, "");
            } catch (NativeRun.Unfit e) {
                throw new InputException(place, name + " " + e.getMessage());
            } finally {
                if (watchdog != null) {
                    watchdog.leave();
                }
            }
        }
    }
}
