package dev.sluice.scenario;

import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The steps that demand coverage of all the runs of a scenario. */
final class CoveragePhrases {
    private static final String WHAT = " mode|transition of";
    private static final String SHARE = "at least PERCENTAGE of the";

    private CoveragePhrases() {}

    static List<Phrase> all() {
        return List.of(
                Overall.phrase(
                        "every" + WHAT + " the plant|controller is covered",
                        "every mode of the plant is covered",
                        "Some run of the scenario enters each mode, or takes each transition.",
                        (step, setup) -> claim(step, setup, 100, -1)),
                Overall.phrase(
                        "every" + WHAT + " FILE is covered",
                        "every transition of \"allowed.model\" is covered",
                        "The same for a model by its name. In an abstract model, only what a run must have used counts.",
                        (step, setup) -> claim(step, setup, 100, 0)),
                Overall.phrase(
                        "every trigger is covered",
                        "every trigger is covered",
                        "The condition of each requirement holds in some run.",
                        (step, setup) -> claim(step, setup, 100, -1)),
                Overall.phrase(
                        SHARE + " modes|transitions of the plant|controller are covered",
                        "at least 80 % of the transitions of the plant are covered",
                        "Demands that share of them.",
                        (step, setup) -> claim(step, setup, percent(step), -1)),
                Overall.phrase(
                        SHARE + " modes|transitions of FILE are covered",
                        "at least 80 % of the modes of \"allowed.model\" are covered",
                        "Demands that share of them.",
                        (step, setup) -> claim(step, setup, percent(step), 1)),
                Overall.phrase(
                        SHARE + " triggers are covered",
                        "at least 80 % of the triggers are covered",
                        "Demands that share of them.",
                        (step, setup) -> claim(step, setup, percent(step), -1)));
    }

    /** Whether a step demands coverage, which says how well the runs explore and not whether they are right. */
    static boolean isDemand(Step step) {
        return Phrases.find(step.text())
                .filter(found -> all().stream().anyMatch(own -> own.form().equals(found.form())))
                .isPresent();
    }

    private static double percent(Arguments step) {
        double percent = Numbers.parse(step.typed(0).replaceFirst("\\h*+%", ""), step.place(0));
        if (percent <= 0 || percent > 100) {
            throw new InputException(step.place(0), "A share to cover is above 0 % and at most 100 %.");
        }
        return percent;
    }

    /** The index of the file among the arguments is -1 if the step names none. */
    private static Overall.Claim claim(Arguments step, Setup setup, double percent, int fileIndex) {
        String words = Quotes.scan(step.step().text()).masked().toLowerCase(Locale.ROOT);
        Coverage.Kind kind = Stream.of(Coverage.Kind.values())
                .filter(each -> words.contains(each.toString()))
                .findFirst()
                .orElseThrow();
        String key = "on line " + step.step().line();
        setup.set(Survey.DEMANDED, key, true, step);
        if (fileIndex >= 0) {
            NamedFile file = setup.file(step, fileIndex);
            setup.model(setup.get(SimulatedRun.PLANT)
                    .filter(plant ->
                            plant.configuration() != null && plant.path().equals(file.path()))
                    .orElse(SpaceExPhrases.configured(file, setup)));
            setup.set(Survey.MODEL, key, file, step);
            String none = "No " + kind + " of " + file.shownAs() + " was measured, so this would check nothing. The"
                    + " model must have one, and be the plant, the controller or named by a Then such as: the samples"
                    + " refine \"" + step.text(fileIndex) + "\" where:";
            return outcome ->
                    judge(step, outcome, kind, item -> isSameFile(item.place().file(), file), percent, none);
        }
        Coverage.Subject subject = kind == Coverage.Kind.TRIGGER
                ? Coverage.Subject.REQUIREMENTS
                : words.contains("plant") ? Coverage.Subject.PLANT : Coverage.Subject.CONTROLLER;
        String none = kind == Coverage.Kind.TRIGGER
                ? "No requirement here has a trigger, such as the condition of a \"whenever\" or a \"while\", so this"
                        + " would check nothing. Remove the step."
                : "This scenario has no " + subject + " that is a .model file with a " + kind
                        + ", so this would check nothing. Remove the step.";
        return outcome -> judge(step, outcome, kind, item -> item.subject() == subject, percent, none);
    }

    private static boolean isSameFile(String shown, NamedFile file) {
        return Path.of(shown).normalize().equals(Path.of(file.shownAs()).normalize());
    }

    private static Judgement judge(
            Arguments step,
            Outcome outcome,
            Coverage.Kind kind,
            Predicate<Coverage.Item> meant,
            double percent,
            String none) {
        List<Coverage.Item> items = Coverage.of(outcome).items().stream()
                .filter(item -> item.kind() == kind)
                .filter(meant)
                .toList();
        boolean broken = outcome.message().isPresent()
                || outcome.judgements().stream().anyMatch(each -> each.verdict() == Verdict.ERROR);
        if (items.isEmpty() && !broken) {
            throw new InputException(step.step().place(), none);
        }
        List<Coverage.Item> missed =
                items.stream().filter(item -> !item.covered()).toList();
        int covered = items.size() - missed.size();
        Verdict verdict =
                broken ? Verdict.INCONCLUSIVE : covered * 100.0 >= percent * items.size() ? Verdict.PASS : Verdict.FAIL;
        Judgement judgement = Judgement.of(verdict, Overall.basis(outcome), Double.NaN)
                .saying(
                        broken
                                ? "Not judged, since a run or a requirement broke down."
                                : covered + " of " + items.size() + " " + kind + "s covered in " + outcome.runs()
                                        + (outcome.runs() == 1 ? " run." : " runs."));
        for (Coverage.Item item : broken ? List.<Coverage.Item>of() : missed) {
            judgement = judgement.saying("Missed " + item.describe() + ".");
        }
        return items.stream().anyMatch(item -> item.subject() == Coverage.Subject.ABSTRACT)
                ? judgement.saying("In an abstract model only what a run must have used counts, not what it may have.")
                : judgement;
    }
}
