package dev.sluice.controller.adapter;

import dev.sluice.expression.Scope;
import dev.sluice.foreign.ErrorOutput;
import dev.sluice.foreign.ProcessTree;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.RunException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A program that speaks {@link JsonLines}, started afresh for each run. */
final class CommandController implements ControllerSource {
    /** How long a program gets to exit by itself, once either of its pipes has closed. */
    private static final long EXIT_MILLIS = 2000;

    private final String name;
    private final List<String> command;
    private final Path folder;
    private final Place place;

    CommandController(String commandLine, Path folder, Place place) {
        this.name = commandLine.strip();
        this.command = CommandLine.resolve(CommandLine.split(commandLine, place), folder, place);
        this.folder = folder;
        this.place = place;
    }

    @Override
    public WiredController wire(Wiring wiring) {
        Sensors sensors = new Sensors(wiring);
        Actuators actuators = new Actuators(wiring, place);
        return new WiredController() {
            @Override
            public Scope scope() {
                return actuators.expose(wiring.plant());
            }

            @Override
            public RunningController start() {
                try {
                    return new Running(
                            ProcessTree.start(command, folder),
                            sensors,
                            actuators,
                            new Watchdog(name, wiring.answerTimeout()));
                } catch (IOException e) {
                    throw cannotStart(String.valueOf(e.getMessage()));
                }
            }
        };
    }

    private InputException cannotStart(String why) {
        return new InputException(place, "The command \"" + name + "\" cannot be started: " + why);
    }

    private final class Running implements RunningController {
        private final ProcessTree tree;
        private final Process process;
        private final ErrorOutput errors;
        private final JsonLines protocol;
        private final Watchdog watchdog;
        private final Future<Void> killOnExit;
        private volatile boolean first = true;

        Running(ProcessTree tree, Sensors sensors, Actuators actuators, Watchdog watchdog) {
            this.tree = tree;
            this.watchdog = watchdog;
            process = tree.process();
            errors = new ErrorOutput(process.getErrorStream(), tree::kill);
            protocol = new JsonLines(sensors, actuators, process.getOutputStream(), process.getInputStream());
            // A descendant that held the pipes open would make a crash look like a hang.
            killOnExit = process.onExit().thenRun(tree::kill);
        }

        @Override
        public void supervise(Runnable loop) {
            watchdog.supervise(
                    loop,
                    (time, limit, stack) -> failure(
                            time,
                            new Misconduct("hung: it gave no answer within " + limit + "."
                                    + (first
                                            ? " It must read a line, answer with a line, and flush its output."
                                            : ""))));
        }

        @Override
        public void sample(double time, double[] seen, double[] answer) {
            errors.allowOneSample();
            try {
                String line = exchange(time, seen);
                if (line == null) {
                    throw new Misconduct(
                            (exits() ? ending() : "closed its input or output") + " instead of answering.");
                }
                protocol.apply(line, answer, first);
            } catch (Misconduct e) {
                throw failure(time, e);
            } catch (IOException e) {
                throw failure(time, new Misconduct("could not be read: " + e.getMessage()));
            }
            if (first) {
                tree.remember();
                first = false;
            }
        }

        private @Nullable String exchange(double time, double[] seen) {
            watchdog.enter(time, first);
            try {
                if (!first) {
                    protocol.expectSilence();
                }
                protocol.ask(time, seen);
                return protocol.nextLine();
            } catch (IOException brokenPipe) {
                return null;
            } finally {
                watchdog.leave();
            }
        }

        @Override
        public void finish(double time) {
            tree.remember();
            closeInput();
            boolean exited = exits();
            tree.kill();
            errors.lastLines();
            if (errors.flooded() || (exited && process.exitValue() != 0)) {
                throw failure(
                        time,
                        new Misconduct((exited ? ending() : "was stopped")
                                + " at the end of the run. It must exit with status 0 when its input ends."));
            }
            try {
                protocol.expectSilence();
            } catch (Misconduct e) {
                throw failure(time, e);
            } catch (IOException e) {
                throw failure(time, new Misconduct("could not be read: " + e.getMessage()));
            }
        }

        @Override
        public void close() {
            killOnExit.cancel(false);
            tree.kill();
        }

        private void closeInput() {
            try {
                process.getOutputStream().close();
            } catch (IOException brokenPipe) {
                // It has gone already, and its exit status says how.
            }
        }

        private boolean exits() {
            try {
                return process.waitFor(EXIT_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return false;
            }
        }

        private String ending() {
            int status = process.exitValue();
            String signal = switch (status - 128) {
                case 4 -> "an illegal instruction";
                case 6 -> "aborted";
                case 8 -> "an arithmetic fault";
                case 9 -> "killed";
                case 11 -> "a segmentation fault";
                default -> "";
            };
            return signal.isEmpty()
                    ? "exited with status " + status
                    : "crashed with status " + status + " (" + signal + ")";
        }

        private RunException failure(double time, Misconduct misconduct) {
            tree.kill();
            List<String> lines = errors.lastLines();
            if (first && lines.size() == 1 && lines.get(0).startsWith("setsid: ")) {
                throw cannotStart(
                        "the system cannot execute it. If it is a script, check its #! line and its line ends.");
            }
            Misconduct cause = errors.flooded()
                    ? new Misconduct("flooded its standard error. The limit is " + ErrorOutput.LIMIT + ".")
                    : misconduct;
            return cause.at(
                    time,
                    name,
                    lines.isEmpty() ? "" : "\nIts last words on standard error:\n    " + String.join("\n    ", lines));
        }
    }
}
