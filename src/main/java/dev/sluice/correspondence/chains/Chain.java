package dev.sluice.correspondence.chains;

import dev.sluice.correspondence.Refinement;
import dev.sluice.correspondence.relation.Relation;
import dev.sluice.correspondence.runs.Runs;
import dev.sluice.expression.Scope;
import dev.sluice.expression.Syntax;
import dev.sluice.model.Automaton;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.Requirement;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Tolerance;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;

/**
 * A chain of refinements (Theorem 5): the run refines a model, whose run refines the next, and so on. It checks each
 * link, well-nesting (59), and that each model lasts as long as the run, which stands in for the theorem's infinite
 * runs. What follows is the composed relation, on this run and up to its end, and no property of the last model.
 */
@API(status = API.Status.INTERNAL)
public final class Chain {
    private static final Pattern WORD = Pattern.compile("(?<![\\p{L}\\p{N}_.`])[\\p{L}_][\\p{L}\\p{N}_.]*+");

    /**
     * One step up.
     *
     * @param model fitted to the signals of the level below
     * @param relation in which plain names are the level below's, and {@code abstract.y} is this model's {@code y}
     */
    @API(status = API.Status.INTERNAL)
    public record Link(Function<Scope, Automaton> model, List<Syntax> relation) {}

    private record Level(Automaton model, List<Syntax> relation, Oracle refinement) {}

    private final List<Level> levels = new ArrayList<>();
    private final Tolerance tolerance;

    private Chain(List<Link> links, Observation observation) {
        tolerance = observation.tolerance();
        Scope below = observation.scope();
        for (Link link : links) {
            Automaton model = link.model().apply(below);
            Oracle refinement = Runs.refines(model, link.relation(), 0).start(new Observation(below, tolerance, true));
            levels.add(new Level(model, link.relation(), refinement));
            below = model.scope();
        }
    }

    /** The requirement. Every model but the last must have one run, or the verdict is inconclusive at best. */
    public static Requirement of(List<Link> links) {
        List<Link> all = List.copyOf(links);
        return observation -> new WholeRunOracle(observation, new Chain(all, observation)::judge);
    }

    private Judgement judge(Recording run) {
        List<Judgement> links = new ArrayList<>();
        List<Judgement> hypotheses = new ArrayList<>();
        Recording below = run;
        for (int i = 0; i < levels.size(); i++) {
            Level level = levels.get(i);
            String link = "Link " + (i + 1) + ", from " + below.name() + " to "
                    + level.model().name();
            below.replay(level.refinement());
            links.add(headed(atEveryInstant(level.refinement().judgement()), link));
            try {
                if (i == levels.size() - 1 && !Refinement.isDeterministic(level.model())) {
                    hypotheses.add(headed(Nesting.judge(below, level.model(), tolerance), link));
                    break;
                }
                Recording above = Recording.of(level.model(), below, below.end(), tolerance);
                hypotheses.add(headed(
                        above.lastsUntil(below.end()) ? Nesting.judge(below, above, tolerance) : tooShort(run, above),
                        link));
                below = above;
            } catch (Undecided undecided) {
                hypotheses.add(WholeRunOracle.inconclusive(
                        Basis.CONTINUOUS,
                        link + ": well-nesting (59)" + (i + 1 < levels.size() ? " and the later links" : "")
                                + " could not be checked. " + undecided.getMessage()));
                break;
            }
        }
        boolean linksHold = links.size() == levels.size() && worst(links).isEmpty();
        return worst(Stream.concat(links.stream(), hypotheses.stream()).toList())
                .map(found -> linksHold ? found.saying("Each link's relation holds.") : found)
                .orElseGet(() -> conclusion(run));
    }

    private static Judgement atEveryInstant(Judgement link) {
        return link.verdict() == Verdict.PASS && link.basis() != Basis.CONTINUOUS
                ? link.withVerdict(Verdict.INCONCLUSIVE).saying("It was checked at samples only.")
                : link;
    }

    /** The earliest failure, or else the first that is not a pass. */
    private static Optional<Judgement> worst(List<Judgement> all) {
        return all.stream()
                .filter(each -> each.verdict() != Verdict.PASS)
                .min(Comparator.comparing((Judgement each) -> each.verdict() == Verdict.INCONCLUSIVE)
                        .thenComparingDouble(
                                each -> each.violation().map(Violation::time).orElse(Double.POSITIVE_INFINITY)));
    }

    private Judgement tooShort(Recording run, Recording model) {
        return WholeRunOracle.failed(
                run.witness(model.end(), tolerance),
                "The durations differ: " + model.name() + " stops at " + Numbers.seconds(model.end())
                        + " and the run goes on until " + Numbers.seconds(run.end())
                        + ", so nothing ties the rest of the run to the top of the chain.");
    }

    private static Judgement headed(Judgement found, String link) {
        Judgement headed = found.violation()
                .map(witness -> Judgement.failed(found.basis(), found.robustness(), witness))
                .orElseGet(() -> Judgement.of(found.verdict(), found.basis(), found.robustness()))
                .saying(link + (found.verdict() == Verdict.FAIL ? ", fails." : ", is not decided."));
        for (String sentence : found.explanation()) {
            headed = headed.saying(sentence);
        }
        return headed;
    }

    private Judgement conclusion(Recording run) {
        List<String> composed = new ArrayList<>();
        for (int i = 0; i < levels.size(); i++) {
            for (Syntax line : levels.get(i).relation()) {
                composed.add(qualified(line.text(), i));
            }
        }
        String top = levels.get(levels.size() - 1).model().name();
        return WholeRunOracle.passed("Each link holds, the timelines are well-nested, and each model lasts until "
                        + Numbers.seconds(run.end()) + ".")
                .saying("So up to then the models have runs such that at every instant: " + String.join("; ", composed)
                        + ".")
                .saying("That is all that follows: the run need not have the properties of " + top + ".");
    }

    /** A line of a link's relation, in which each model's signals carry its name. */
    private String qualified(String line, int link) {
        return WORD.matcher(line).replaceAll(match -> {
            String word = match.group();
            if (word.startsWith(Relation.ABSTRACT)) {
                word = stem(link) + "." + word.substring(Relation.ABSTRACT.length());
            } else if (link > 0
                    && levels.get(link - 1).model().scope().find(word).isPresent()) {
                word = stem(link - 1) + "." + word;
            }
            return Matcher.quoteReplacement(word);
        });
    }

    private String stem(int link) {
        return levels.get(link).model().name().replaceFirst(".*[/\\\\]", "").replaceFirst("\\.[^./\\\\]*$", "");
    }
}
