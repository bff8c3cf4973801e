package dev.sluice.monitor;

import dev.sluice.plot.Sketch;
import dev.sluice.trajectory.Piece;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Signal;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Judges a claim, with one audit for each of its obligations. The worst of them speaks for it. */
final class FormulaOracle implements Oracle {

    private static final int MOST_CONJUNCTS = 8;

    private final Claim claim;
    private final Observation observation;
    private final List<Audit> audits;
    private final Misspellings misspellings;
    private final boolean watchesNames;

    /** The audits, and then those of any triggers. */
    private Audit[] fed;

    /** One for each conjunct, if they are watched. */
    private final List<Audit> conjuncts = new ArrayList<>();

    /** Those of them that judge only a part of an obligation. */
    private Audit[] parts = {};

    /** Interned, so that a fleet holds one copy. */
    private @Nullable String identity;

    FormulaOracle(Claim claim, Observation seen) {
        boolean dense = seen.continuous()
                && claim.obligations.stream().noneMatch(each -> each.formula().needsSamples());
        Observation used = dense == seen.continuous()
                ? seen
                : new Observation(seen.scope(), seen.tolerance(), false, seen.controlled());
        this.claim = claim;
        this.observation = used;
        this.audits = claim.obligations.stream()
                .map(obligation -> Audit.of(claim, obligation, used))
                .toList();
        this.fed = audits.toArray(Audit[]::new);
        this.misspellings = new Misspellings(claim.obligations.stream()
                .flatMap(obligation -> obligation.terms().stream())
                .toList());
        this.watchesNames = !dense;
    }

    @Override
    public void sample(Sample sample) {
        if (watchesNames) {
            misspellings.see(sample.time(), sample.values());
        }
        for (Audit audit : fed) {
            audit.sample(sample);
        }
        for (Audit audit : parts) {
            audit.sample(sample);
        }
    }

    @Override
    public void piece(Piece piece) {
        for (Audit audit : fed) {
            audit.piece(piece);
        }
        for (Audit audit : parts) {
            audit.piece(piece);
        }
    }

    @Override
    public void end(boolean complete) {
        for (Audit audit : fed) {
            audit.end(complete);
        }
        for (Audit audit : parts) {
            audit.end(complete);
        }
    }

    @Override
    public Judgement judgement() {
        Judgement judgement = combined(audits.stream().map(Audit::judgement).toList());
        for (String doubt : misspellings.doubts()) {
            judgement = judgement
                    .withVerdict(judgement.verdict().worst(Verdict.INCONCLUSIVE))
                    .withVacuous(false)
                    .saying(doubt);
        }
        return judgement;
    }

    /** The first violation if there is one, and otherwise all that the parts with the worst verdict have to say. */
    private static Judgement combined(List<Judgement> parts) {
        Verdict verdict = parts.stream().map(Judgement::verdict).reduce(Verdict.PASS, Verdict::worst);
        double margin = least(parts.stream().mapToDouble(Judgement::robustness));
        Optional<Judgement> first = parts.stream()
                .filter(part -> part.violation().isPresent())
                .min(Comparator.comparingDouble(
                        part -> part.violation().orElseThrow().time()));
        List<Judgement> telling = first.map(List::of)
                .orElseGet(() ->
                        parts.stream().filter(part -> part.verdict() == verdict).toList());
        Judgement whole = first.flatMap(Judgement::violation)
                .map(violation -> Judgement.failed(parts.get(0).basis(), margin, violation))
                .orElseGet(() -> Judgement.of(verdict, parts.get(0).basis(), margin))
                .withVacuous(telling.stream().anyMatch(Judgement::vacuous))
                .withPending(parts.stream().mapToLong(Judgement::pending).sum());
        return telling.stream()
                .flatMap(part -> part.explanation().stream())
                .distinct()
                .map(said ->
                        parts.size() > 1 ? said.replace("so nothing was checked", "so that part tested nothing") : said)
                .reduce(whole, Judgement::saying, (a, b) -> b);
    }

    private static double least(DoubleStream margins) {
        return margins.filter(margin -> !Double.isNaN(margin)).min().orElse(Double.NaN);
    }

    @Override
    public boolean listen(Listener listener) {
        audits.forEach(Audit::catchUp);
        Listener merged = new Listener() {
            private long open = audits.stream().filter(audit -> audit.violating).count();

            @Override
            public void starts(Violation violation) {
                if (open++ == 0) {
                    listener.starts(violation);
                }
            }

            @Override
            public void ends(Violation recovery) {
                if (--open == 0) {
                    listener.ends(recovery);
                }
            }
        };
        audits.forEach(audit -> audit.listener = merged);
        return true;
    }

    @Override
    public double margin() {
        audits.forEach(Audit::catchUp);
        return least(audits.stream().mapToDouble(audit -> audit.latest));
    }

    @Override
    public Optional<BitSet> reads() {
        BitSet slots = new BitSet();
        claim.obligations.forEach(obligation -> slots.or(obligation.slots()));
        return Optional.of(slots);
    }

    @Override
    public void drawIn(Sketch sketch) {
        audits.forEach(audit -> audit.drawIn(sketch));
    }

    @Override
    public void watchTriggers() {
        Stream<Audit> triggers = claim.obligations.stream()
                .flatMap(obligation -> obligation.trigger().stream())
                .map(trigger -> Audit.of(claim, trigger, observation));
        fed = Stream.concat(audits.stream(), triggers).toArray(Audit[]::new);
    }

    @Override
    public List<Trigger> triggers() {
        return Arrays.stream(fed, audits.size(), fed.length)
                .map(audit -> new Trigger(audit.obligation.subject(), audit.tally.hasHeld(), audit.tally.greatest))
                .toList();
    }

    @Override
    public void watchConjuncts() {
        for (Audit audit : audits) {
            List<Obligation> split = audit.obligation.conjuncts();
            if (split.size() == 1 || conjuncts.size() + split.size() > MOST_CONJUNCTS) {
                conjuncts.add(audit);
            } else {
                split.forEach(part ->
                        conjuncts.add(Audit.of(Claim.everywhere(part.formula(), part.subject()), part, observation)));
            }
        }
        parts = conjuncts.stream().filter(audit -> !audits.contains(audit)).toArray(Audit[]::new);
    }

    @Override
    public List<Double> conjuncts() {
        return conjuncts.size() < 2
                ? List.of()
                : conjuncts.stream()
                        .map(audit -> audit.judgement().robustness())
                        .toList();
    }

    @Override
    public Optional<byte[]> save() {
        if (observation.continuous()) {
            return Optional.empty();
        }
        return Optional.of(SavedOracle.write(identity(), out -> {
            for (Audit audit : fed) {
                ((SampledAudit) audit).save(out);
            }
            misspellings.save(out);
        }));
    }

    @Override
    public void restore(byte[] state) {
        if (observation.continuous() || !Double.isNaN(fed[0].reached())) {
            throw new IllegalArgumentException("Only an oracle on samples that has seen none can be restored.");
        }
        SavedOracle.read(state, identity(), in -> {
            for (Audit audit : fed) {
                ((SampledAudit) audit).restore(in);
            }
            misspellings.restore(in);
        });
    }

    /** The engine checks that the formulas are the same; this is the rest. */
    private String identity() {
        if (identity == null) {
            identity = (Arrays.stream(fed)
                                    .map(audit -> audit.obligation)
                                    .map(each ->
                                            each.kind() + " " + each.from() + " " + each.to() + " " + each.subject())
                                    .toList()
                            + " "
                            + observation.scope().signals().stream()
                                    .map(Signal::name)
                                    .toList())
                    .intern();
        }
        return identity;
    }
}
