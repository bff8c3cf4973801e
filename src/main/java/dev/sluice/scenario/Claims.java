package dev.sluice.scenario;

import dev.sluice.text.InputException;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The Thens of a plan that are {@link Overall}, by their index among all its Thens. */
final class Claims {
    private record Entry(Overall.Claim claim, boolean isAboutSweep) {}

    private final Map<Integer, Entry> entries = new TreeMap<>();

    void add(int index, Overall overall, Arguments arguments, Setup setup) {
        int before = setup.all(SweepPhrases.CLAIMED).size();
        Overall.Claim claim = overall.reader().claim(arguments, setup);
        entries.put(index, new Entry(claim, setup.all(SweepPhrases.CLAIMED).size() > before));
    }

    /** The clauses that each run judges. */
    List<Clause> others(List<Clause> all) {
        return IntStream.range(0, all.size())
                .filter(index -> !entries.containsKey(index))
                .mapToObj(all::get)
                .toList();
    }

    /** Adds their judgements, each in its place, to the outcome of the other clauses. */
    Outcome judge(Outcome outcome) {
        Map<Integer, Judgement> judged = new TreeMap<>();
        List<Verdict> onSweep = new ArrayList<>();
        entries.forEach((index, entry) -> {
            Judgement judgement = judge(entry.claim(), outcome);
            judged.put(index, judgement);
            if (entry.isAboutSweep()) {
                onSweep.add(judgement.verdict());
            }
        });
        boolean accepted = !onSweep.isEmpty() && onSweep.stream().allMatch(Verdict.PASS::equals);
        Outcome rest = accepted ? Sweep.excused(outcome) : outcome;
        List<Judgement> all = new ArrayList<>(rest.judgements());
        judged.forEach(all::add);
        return rest.withJudgements(all);
    }

    private static Judgement judge(Overall.Claim claim, Outcome outcome) {
        try {
            return claim.judge(outcome);
        } catch (InputException mistake) {
            return Judgement.of(Verdict.ERROR, Overall.basis(outcome), Double.NaN)
                    .saying(Judge.describe(mistake));
        }
    }
}
