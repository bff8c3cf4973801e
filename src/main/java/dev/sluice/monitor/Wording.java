package dev.sluice.monitor;

import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.monitor.formula.Formula;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.trajectory.Type;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Puts violations into sentences: what, when, how badly, and what the controller knew. */
final class Wording {

    private static final int MOST_VALUES = 6;

    private final Observation observation;
    private final Tolerance tolerance;

    Wording(Observation observation) {
        this.observation = observation;
        this.tolerance = observation.tolerance();
    }

    static String quoted(String text) {
        return "\"" + text + "\"";
    }

    static String when(double time, long line) {
        return Numbers.seconds(time) + (line > 0 ? " (log line " + line + ")" : "");
    }

    /** A condition that should always hold did not. */
    List<String> invariant(Term condition, Breach breach) {
        Blame blame = Blame.of(condition, breach.inside, tolerance);
        Map<String, Term> named = names(blame.term());
        if (blame.forbiddenDirection() != 0) {
            Map<String, Term> others = new LinkedHashMap<>(named);
            others.remove(((Term.Labelled) blame.term().operands().get(0)).text());
            boolean peaks = Blame.of(condition, breach.worst, tolerance).equals(blame);
            return withLooks(bound(blame, breach, peaks) + context(others, breach.seen) + ".", named, breach);
        }
        String from = breach.inside.time() > breach.time ? " just after " : " at ";
        return withLooks(blame.fault() + from + when(breach.seen) + context(named, breach.seen) + ".", named, breach);
    }

    private String bound(Blame blame, Breach breach, boolean peaks) {
        Term.Labelled value = (Term.Labelled) blame.term().operands().get(0);
        Term limit = blame.term().operands().get(1);
        boolean up = blame.forbiddenDirection() > 0;
        double bound = at(limit, breach.seen);
        double first = at(value, breach.seen);
        double peak = at(value, peaks ? breach.worst : breach.inside);
        boolean onBound = tolerance.equal(first, bound);
        String side = (up ? "above " : "below ") + Numbers.show(bound);
        if (onBound && tolerance.equal(peak, at(limit, peaks ? breach.worst : breach.inside))) {
            return value.text() + " reached " + Numbers.show(bound) + " at " + when(breach.seen) + ", so "
                    + blame.fault();
        }
        String text = onBound
                ? value.text() + (up ? " rose " : " fell ") + side + " at " + when(breach.seen)
                : value.text() + " was " + Numbers.showApart(first, bound) + ", " + side + ", at " + when(breach.seen);
        return peaks && breach.worst.time() > breach.seen.time()
                ? text + (up ? " and peaked at " : " and bottomed out at ") + Numbers.showApart(peak, bound) + " at "
                        + when(breach.worst)
                : text;
    }

    /** A value did not move as it should. */
    List<String> trend(Formula.Trend trend, String value, String condition, Breach breach) {
        double now = at(trend.value(), breach.seen);
        Moment before = breach.before;
        double then = before == null ? now : at(trend.value(), before);
        String wrongWay = trend.direction() > 0 ? " fell" : " rose";
        String change = " from " + Numbers.showApart(then, now);
        String what;
        if (before != null && !observation.continuous()) {
            what = now == then
                    ? " stayed at " + Numbers.show(now) + " from " + when(before) + " to " + when(breach.seen)
                    : wrongWay + change + " at " + when(before) + " to " + Numbers.showApart(now, then) + " at "
                            + when(breach.seen);
        } else if (breach.inside.time() == breach.time) {
            what = " jumped" + change + " to " + Numbers.showApart(now, then) + " at " + when(breach.seen);
        } else {
            double later = at(trend.value(), breach.inside);
            what = ((later - now) * trend.direction() < 0 ? wrongWay + " from " : " stood still at ")
                    + Numbers.show(now) + ", starting at " + when(breach.seen);
        }
        String sentence =
                value + what + ", while " + quoted(condition) + " held" + context(Map.of(), breach.seen) + ".";
        return withLooks(sentence, names(trend.value()), breach);
    }

    /** A deadline passed with no response. */
    List<String> response(Term trigger, String triggerText, Term response, String demand, Breach breach) {
        Blame blame = Blame.of(response, breach.inside, tolerance);
        Map<String, Term> named = names(blame.term());
        String held = at(trigger, breach.start) == 1 ? " held at " : " held just after ";
        String cause = quoted(triggerText) + held + when(breach.start) + with(values(names(trigger), breach.start))
                + ", so " + demand + " " + Numbers.seconds(breach.time) + ".";
        boolean unsampled = !observation.continuous() && !Tolerance.DEFAULT.equal(breach.seen.time(), breach.time);
        String at =
                unsampled ? "At the last sample before then, " : at(response, breach.seen) == 1 ? "Just after " : "At ";
        String effect = at + when(breach.seen) + ", " + blame.fault() + context(named, breach.seen) + ".";
        List<String> sentences = new ArrayList<>(List.of(cause));
        sentences.addAll(withLooks(effect, names(trigger), breach));
        if (unsampled && breach.after != null) {
            sentences.add("The next sample is at " + when(breach.after) + with(values(named, breach.after)) + ".");
        }
        return sentences;
    }

    /** Any formula was false, for the reasons that were found then. */
    List<String> general(List<Term> terms, Breach breach) {
        Map<String, Term> named = new LinkedHashMap<>();
        terms.forEach(term -> named.putAll(names(term)));
        List<String> sentences = new ArrayList<>(breach.reasons);
        sentences.addAll(withLooks(sentences.remove(sentences.size() - 1), named, breach));
        return sentences;
    }

    /** The part of a condition that gives it its truth on a stretch, with the values at a moment. */
    String condition(Formula.Atom atom, boolean is, Moment inside, Moment moment) {
        Blame blame = Blame.of(new Blame(atom.text(), atom.condition(), !is), inside, tolerance);
        boolean isPart = !atom.text().equals(blame.text()) && !atom.text().contains(blame.text());
        return (isPart ? quoted(atom.text()) + " was " + is + " because " : "")
                + blame.fault()
                + with(blame.term(), moment);
    }

    /** Such as {@code , with level 3}. */
    String with(Term term, Moment moment) {
        return with(values(names(term), moment));
    }

    private List<String> withLooks(String sentence, Map<String, Term> named, Breach breach) {
        Moment look = breach.look;
        if (look == null) {
            return List.of(sentence);
        }
        // A faulty sensor showed the controller something other than the truth.
        Map<String, Term> shown = new LinkedHashMap<>(named);
        observation.scope().terms().forEach((name, term) -> {
            if (name.startsWith("sensed.")) {
                shown.putIfAbsent(name, term);
            }
        });
        List<String> saw = values(shown, look);
        return List.of(
                sentence,
                "The controller last looked at " + when(look)
                        + (saw.isEmpty() ? "" : " (" + String.join(", ", saw) + ")")
                        + (Double.isNaN(breach.nextLook) ? "" : " and next at " + Numbers.seconds(breach.nextLook))
                        + ".");
    }

    /** The given values, and then the run's modes and switches, but not the controller's inner state. */
    private String context(Map<String, Term> named, Moment moment) {
        Map<String, Term> all = new LinkedHashMap<>(named);
        Scope scope = observation.scope();
        scope.terms().forEach((name, term) -> {
            boolean oneMode = term.type().closed() && term.type().names().size() == 1;
            if (term.type().kind() != Type.Kind.NUMBER
                    && !oneMode
                    && !name.startsWith("controller.")
                    && term.bare() instanceof Term.Slot
                    && all.values().stream().map(scope::original).noneMatch(scope.original(term)::equals)) {
                all.putIfAbsent(name, term);
            }
        });
        return with(values(all, moment));
    }

    private static String with(List<String> values) {
        return values.isEmpty() ? "" : ", with " + String.join(", ", values);
    }

    private List<String> values(Map<String, Term> named, Moment moment) {
        List<String> values = new ArrayList<>();
        named.forEach((name, term) -> {
            double value = at(term, moment);
            values.add(name + " " + term.type().show(tolerance.equal(value, 0) ? 0 : value));
        });
        return values.subList(0, Math.min(values.size(), MOST_VALUES));
    }

    /** The signals that a term names, without looking inside definitions. */
    private static Map<String, Term> names(Term term) {
        Map<String, Term> named = new LinkedHashMap<>();
        if (term instanceof Term.Labelled labelled
                && labelled.isName()
                && !(labelled.body() instanceof Term.Labelled inner && !inner.isName())) {
            if (!(term.bare() instanceof Term.Constant || term.bare() instanceof Term.Time)) {
                named.put(labelled.text(), term);
            }
        } else {
            term.operands().forEach(operand -> named.putAll(names(operand)));
        }
        return named;
    }

    private static String when(Moment moment) {
        return when(moment.time(), moment.line());
    }

    private double at(Term term, Moment moment) {
        return Evaluator.of(term, tolerance).at(moment.time(), moment.values());
    }
}
