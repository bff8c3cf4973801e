package dev.sluice.scenario;

import dev.sluice.model.Automaton;
import dev.sluice.model.Goal;
import dev.sluice.model.Usage;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.text.Place;
import dev.sluice.trajectory.Observer;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Measures the coverage of one run. The plant and the controller tell what they did. An abstract model may have many
 * runs that match, so a goal of it counts only if none of them avoids it: the requirement is judged once more, against
 * the model without that goal, and must then be violated sooner.
 */
final class Survey implements Observer {
    /** The abstract models whose coverage is demanded. They cost a check for each goal, so no other is measured. */
    static final Setup.Key<NamedFile> MODEL = new Setup.Key<>("the coverage of", null);

    /** Present if any coverage is demanded. */
    static final Setup.Key<Boolean> DEMANDED = new Setup.Key<>("the coverage", null);

    /** A goal of an abstract model. It has no second judge if every run starts in it. */
    private record Shadow(
            Goal goal, Judge original, @Nullable Judge avoiding) {}

    private final Setup setup;
    private final List<Clause> clauses;
    private final List<Judge> judges;
    private final Map<Coverage.Subject, Usage> usages = new EnumMap<>(Coverage.Subject.class);
    private final List<Shadow> shadows = new ArrayList<>();
    private final List<Judge> avoiding = new ArrayList<>();
    private boolean watchesTriggers;

    /** There is a judge for each clause. */
    Survey(Setup setup, List<Clause> clauses, List<Judge> judges) {
        this.setup = setup;
        this.clauses = clauses;
        this.judges = judges;
    }

    /** Call it when the judges have been started, and before the run is played. */
    void start(Run run, Observation observation) {
        boolean demanded = !setup.all(DEMANDED).isEmpty();
        boolean steers = demanded || setup.get(Trials.KEY).isPresent();
        run.watchModels(
                plant -> usages.put(Coverage.Subject.PLANT, plant.watch(steers)),
                controller -> usages.put(Coverage.Subject.CONTROLLER, controller.watch(steers)));
        watchesTriggers = demanded || observation.continuous();
        if (watchesTriggers) {
            judges.forEach(Judge::watchTriggers);
        }
        for (int i = 0; i < clauses.size() && !setup.all(MODEL).isEmpty(); i++) {
            shadow(clauses.get(i), judges.get(i), observation);
        }
    }

    private void shadow(Clause clause, Judge original, Observation observation) {
        Map<Path, Automaton> fitted = new LinkedHashMap<>();
        Models probe = new Models(setup, (file, automaton) -> {
            if (isWanted(file)) {
                fitted.putIfAbsent(identity(file), automaton);
            }
            return automaton;
        });
        Judge finder = new Judge(clause, probe);
        if (probe.files().stream().anyMatch(this::isWanted)) {
            finder.start(observation);
        }
        boolean fromStart = !setup.get(JoinPhrases.RUNNING).orElse(false);
        fitted.forEach((path, automaton) -> {
            for (Goal goal : Goal.of(automaton)) {
                if (goal.isInitialIn(automaton) && fromStart) {
                    shadows.add(new Shadow(goal, original, null));
                } else if (goal.isAvoidableIn(automaton)) {
                    Judge judge = new Judge(
                            clause,
                            new Models(
                                    setup, (file, each) -> identity(file).equals(path) ? goal.avoidedIn(each) : each));
                    judge.start(observation);
                    avoiding.add(judge);
                    shadows.add(new Shadow(goal, original, judge));
                }
            }
        });
    }

    private boolean isWanted(NamedFile file) {
        return setup.all(MODEL).values().stream()
                .anyMatch(each -> identity(each).equals(identity(file)));
    }

    private static Path identity(NamedFile file) {
        return file.path().toAbsolutePath().normalize();
    }

    /** Whether it must be shown the run. */
    boolean observes() {
        return !avoiding.isEmpty();
    }

    /** What the run covered, once it has ended. */
    Coverage coverage() {
        List<Coverage.Item> items = new ArrayList<>();
        usages.forEach((subject, usage) -> {
            for (int i = 0; i < usage.goals().size(); i++) {
                items.add(item(subject, usage.goals().get(i), usage.distance(i)));
            }
        });
        for (Shadow shadow : shadows) {
            items.add(item(Coverage.Subject.ABSTRACT, shadow.goal(), wasUsed(shadow) ? 0 : Double.POSITIVE_INFINITY));
        }
        for (int i = 0; watchesTriggers && i < judges.size(); i++) {
            Place step = clauses.get(i).step().place();
            List<Oracle.Trigger> triggers = judges.get(i).triggers();
            for (int k = 0; k < triggers.size(); k++) {
                Oracle.Trigger trigger = triggers.get(k);
                double distance = Double.isNaN(trigger.nearest())
                        ? Double.POSITIVE_INFINITY
                        : Math.max(-trigger.nearest(), Double.MIN_NORMAL);
                // Two triggers of a step may read the same, so each gets a place of its own.
                items.add(new Coverage.Item(
                        Coverage.Subject.REQUIREMENTS,
                        Coverage.Kind.TRIGGER,
                        trigger.text(),
                        step.plus(k),
                        trigger.held() ? 0 : distance));
            }
        }
        return Coverage.NONE.plus(new Coverage(items));
    }

    private static Coverage.Item item(Coverage.Subject subject, Goal goal, double distance) {
        Coverage.Kind kind = goal.part().isMode() ? Coverage.Kind.MODE : Coverage.Kind.TRANSITION;
        return new Coverage.Item(subject, kind, goal.part().name(), goal.part().place(), distance);
    }

    private static boolean wasUsed(Shadow shadow) {
        Judgement whole = shadow.original().judgement();
        double matchedUntil = whole.violation()
                .map(violation -> violation.time() - Tolerance.DEFAULT.slack(violation.time(), 0))
                .orElse(whole.verdict() == Verdict.PASS ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY);
        Judge avoiding = shadow.avoiding();
        return avoiding == null
                ? matchedUntil > 0
                : avoiding.judgement()
                        .violation()
                        .filter(violation -> violation.time() < matchedUntil)
                        .isPresent();
    }

    @Override
    public void sample(Sample sample) {
        for (int i = 0; i < avoiding.size(); i++) {
            avoiding.get(i).sample(sample);
        }
    }

    @Override
    public void piece(Piece piece) {
        for (int i = 0; i < avoiding.size(); i++) {
            avoiding.get(i).piece(piece);
        }
    }

    @Override
    public void end(boolean complete) {
        avoiding.forEach(judge -> judge.end(complete));
    }
}
