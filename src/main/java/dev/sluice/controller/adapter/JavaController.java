package dev.sluice.controller.adapter;

import dev.sluice.controller.Controller;
import dev.sluice.text.Place;
import dev.sluice.trajectory.RunException;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A {@link Controller} that runs in this JVM. */
final class JavaController implements ControllerSource {
    private static final int FRAMES_SHOWN = 5;
    private static final Set<String> OURS =
            Set.of(ControllerClass.class.getName(), PlantSignals.class.getName(), Exits.class.getName());

    private final String name;
    private final Callable<Controller> factory;
    private final Place place;

    JavaController(String name, Callable<Controller> factory, Place place) {
        this.name = name;
        this.factory = factory;
        this.place = place;
    }

    @Override
    public WiredController wire(Wiring wiring) {
        Sensors sensors = new Sensors(wiring);
        Actuators actuators = new Actuators(wiring, place);
        Running trial = new Running(wiring, sensors, actuators);
        trial.supervise(trial::create);
        return new ProgrammedController(
                wiring, sensors, actuators, trial.settings.declared(), () -> new Running(wiring, sensors, actuators));
    }

    /** The frames of the controller's own code: those above the call from here. */
    private static String where(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .takeWhile(frame -> !frame.getClassName().startsWith(JavaController.class.getName() + "$"))
                .filter(frame ->
                        frame.getModuleName() == null || !frame.getModuleName().startsWith("java."))
                .filter(frame -> !OURS.contains(frame.getClassName()))
                .limit(FRAMES_SHOWN)
                .map(frame -> "\n    in " + frame.getClassName() + "." + frame.getMethodName() + " ("
                        + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .collect(Collectors.joining());
    }

    private final class Running implements RunningController {
        private final Watchdog watchdog;
        private final ScenarioSettings settings;
        private final PlantSignals signals;
        private @Nullable Controller controller;

        Running(Wiring wiring, Sensors sensors, Actuators actuators) {
            watchdog = new Watchdog(name, wiring.answerTimeout());
            settings = new ScenarioSettings(wiring);
            signals = new PlantSignals(sensors, actuators, wiring.period().seconds());
        }

        @Override
        public void supervise(Runnable loop) {
            watchdog.supervise(
                    loop,
                    (time, limit, stack) -> new Misconduct("hung: it did not return within " + limit + ".")
                            .at(time, name, where(stack)));
        }

        private Controller create() {
            watchdog.enter(0, true);
            try {
                Controller created = factory.call();
                created.start(settings);
                settings.end();
                return created;
            } catch (Throwable thrown) {
                settings.end();
                throw failure(0, thrown);
            } finally {
                watchdog.leave();
            }
        }

        @Override
        public void sample(double time, double[] seen, double[] answer) {
            boolean first = controller == null;
            if (controller == null) {
                controller = create();
            }
            watchdog.enter(time, first);
            try {
                signals.show(controller, time, seen, answer, first);
            } catch (Throwable thrown) {
                throw failure(time, thrown);
            } finally {
                watchdog.leave();
            }
        }

        private RunException failure(double time, Throwable thrown) {
            if (thrown instanceof Misconduct misconduct) {
                return misconduct.at(time, name, "");
            }
            if (thrown instanceof Exits.Attempt) {
                return new Misconduct(String.valueOf(thrown.getMessage()))
                        .at(time, name, where(thrown.getStackTrace()));
            }
            boolean wrapper =
                    thrown instanceof InvocationTargetException || thrown instanceof ExceptionInInitializerError;
            Throwable cause = thrown.getCause();
            if (wrapper && cause != null) {
                return failure(time, cause);
            }
            return new Misconduct("threw " + Misconduct.quote(thrown.toString()))
                    .at(
                            time,
                            name,
                            where(thrown.getStackTrace())
                                    + (cause == null ? "" : "\n    caused by " + Misconduct.quote(cause.toString())));
        }
    }
}
