package dev.sluice.correspondence;

import dev.sluice.correspondence.sets.AbstractModel;
import dev.sluice.correspondence.sets.Description;
import dev.sluice.correspondence.sets.Frame;
import dev.sluice.correspondence.sets.OutOfReach;
import dev.sluice.correspondence.sets.Region;
import dev.sluice.correspondence.sets.SampleFrame;
import dev.sluice.correspondence.sets.SavedRefinement;
import dev.sluice.correspondence.sets.TimedRelation;
import dev.sluice.expression.Evaluator;
import dev.sluice.expression.Syntax;
import dev.sluice.monitor.Observation;
import dev.sluice.monitor.Oracle;
import dev.sluice.monitor.SavedOracle;
import dev.sluice.plot.Sketch;
import dev.sluice.text.Numbers;
import dev.sluice.trajectory.Sample;
import dev.sluice.trajectory.Type;
import dev.sluice.verdict.Basis;
import dev.sluice.verdict.Judgement;
import dev.sluice.verdict.Verdict;
import dev.sluice.verdict.Violation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Decides the paper's discretized correspondence, (34c) at the sampling instants of (64): some trajectory of the
 * specification is related to the run at every sample. It fails at the first sample that no such trajectory reaches.
 * With a listener it then picks up again from every state that the sample allows.
 */
final class SampledRefinement implements Oracle {
    private final Observation observation;
    private final AbstractModel specification;
    private final Frame frame;
    private final TimedRelation relation;
    private final SampleFrame moment;
    private final int[] inputSlots;
    private final Evaluator[] inputs;
    private final Prepared prepared;
    private final boolean running;
    private Tracker tracker;
    private @Nullable Shadow shadow;
    private long samples;
    private boolean complete;
    private String firstGap = "";
    private @Nullable Judgement failure;
    private @Nullable Listener listener;
    private boolean violating;
    private double margin = Double.NaN;

    SampledRefinement(Prepared prepared, boolean running) {
        this.prepared = prepared;
        this.running = running;
        observation = prepared.observation;
        specification = prepared.specification;
        frame = new Frame(specification, observation.scope().width(), prepared.tolerance);
        relation = new TimedRelation(prepared.relation, frame);
        moment = new SampleFrame(0, frame.values.clone());
        inputSlots = prepared.inputSlots;
        inputs = prepared.inputs.stream()
                .map(input -> Evaluator.of(input, observation.tolerance()))
                .toArray(Evaluator[]::new);
        tracker = running
                ? new SetTracker(frame, relation).joining()
                : prepared.deterministic ? new RunTracker(frame, relation) : new SetTracker(frame, relation);
    }

    /** The states that may agree with the samples so far. */
    List<Region> possible() {
        return tracker.possible();
    }

    @Override
    public void sample(Sample sample) {
        if (failure != null && listener == null) {
            return;
        }
        samples++;
        moment.time = sample.time();
        System.arraycopy(
                sample.values(),
                0,
                moment.values,
                specification.width(),
                observation.scope().width());
        for (int i = 0; i < inputs.length; i++) {
            moment.values[inputSlots[i]] = inputs[i].at(sample.time(), sample.values());
        }
        boolean agrees;
        try {
            agrees = tracker.meet(moment);
        } catch (OutOfReach e) {
            tracker = new SetTracker(frame, relation)
                    .lose("The specification could not be run past " + Numbers.seconds(sample.time()) + ". " + e.why());
            agrees = tracker.meet(moment);
        }
        if (violating) {
            recover(sample, agrees);
        } else if (!agrees) {
            fail(sample);
        } else {
            margin = tracker.margin();
            if (shadow != null) {
                shadow.at(sample.time(), tracker.possible());
                shadow.margin(sample.time(), margin);
            }
            if (failure == null && firstGap.isEmpty() && tracker.doubt().isPresent()) {
                firstGap = tracker.doubt().filter(why -> !why.isEmpty()).orElseGet(() -> gap(sample));
            }
        }
    }

    private void fail(Sample sample) {
        if (failure == null) {
            failure = explain(sample);
            margin = failure.robustness();
            if (shadow != null) {
                shadow.margin(sample.time(), margin);
            }
        } else {
            margin = tracker.robustness();
        }
        violating = true;
        pickUp();
        if (listener != null) {
            listener.starts(witness(sample));
        }
    }

    private void recover(Sample sample, boolean agrees) {
        if (!agrees || tracker.doubt().isPresent()) {
            pickUp();
        } else if (tracker instanceof SetTracker set && set.hasFollowed()) {
            violating = false;
            margin = set.margin();
            set.onlyRefute();
            if (listener != null) {
                listener.ends(witness(sample));
            }
        }
    }

    /** Starts afresh from this sample, or from the next if this one allows no state or lacks a value. */
    private void pickUp() {
        tracker = afresh();
        if (listener != null && (!tracker.meet(moment) || tracker.doubt().isPresent())) {
            tracker = afresh();
        }
    }

    private Tracker afresh() {
        SetTracker set = new SetTracker(frame, relation).joining();
        set.watch();
        return set;
    }

    private Violation witness(Sample sample) {
        return new Violation(
                sample.time(),
                observation.scope().snapshot(sample.time(), sample.values(), observation.tolerance()),
                sample.line());
    }

    @Override
    public void drawIn(Sketch sketch) {
        shadow = new Shadow(sketch, specification, relation, observation.scope());
    }

    @Override
    public boolean listen(Listener newListener) {
        listener = newListener;
        return true;
    }

    /** During a violation it stays that of the sample which began it. */
    @Override
    public double margin() {
        return margin;
    }

    @Override
    public Optional<BitSet> reads() {
        BitSet slots = relation.condition().slots().get(specification.width(), frame.values.length);
        prepared.inputs.forEach(input -> slots.or(input.slots()));
        return Optional.of(slots);
    }

    @Override
    public Optional<byte[]> save() {
        return Optional.of(SavedOracle.write(prepared.fingerprint(running), out -> {
            SavedRefinement.writeFlags(out, violating, failure != null, tracker instanceof RunTracker);
            out.writeLong(samples);
            out.writeDouble(margin);
            out.writeDouble(frame.fastestRate());
            out.writeUTF(firstGap);
            if (failure != null) {
                SavedRefinement.write(failure, out);
            }
            tracker.save(out);
        }));
    }

    @Override
    public void restore(byte[] state) {
        SavedOracle.read(state, prepared.fingerprint(running), "model or relation", in -> {
            BitSet flags = BitSet.valueOf(new byte[] {in.readByte()});
            violating = flags.get(0);
            samples = in.readLong();
            margin = in.readDouble();
            frame.noteRate(in.readDouble());
            firstGap = in.readUTF();
            failure = flags.get(1) ? SavedRefinement.failure(in) : null;
            tracker = flags.get(2) ? new RunTracker(frame, relation) : new SetTracker(frame, relation);
            tracker.restore(in);
        });
    }

    private String gap(Sample sample) {
        int slot = relation.missingSlot();
        String what = slot < 0
                ? "a value in the relation is undefined"
                : observation.scope().signals().get(slot).name() + " is missing";
        return "At " + when(sample) + " " + what + ", so the relation cannot be checked there.";
    }

    private static String when(Sample sample) {
        return Numbers.seconds(sample.time()) + (sample.line() > 0 ? " (line " + sample.line() + ")" : "");
    }

    private Judgement explain(Sample sample) {
        Map<String, Object> values =
                observation.scope().snapshot(sample.time(), sample.values(), observation.tolerance());
        Tracker.Impasse impasse = tracker.impasse();
        if (shadow != null) {
            shadow.last(sample.time(), impasse.allowed());
        }
        List<String> sentences = new ArrayList<>();
        String name = specification.automaton().name();
        sentences.add("At " + when(sample) + " the run left " + name + seen(relation, values) + ".");
        if (impasse.allowed().isEmpty()) {
            sentences.add(impasse.cause());
        } else {
            sentences.add((samples > 1 ? "After the samples before, the" : "The") + " specification allowed "
                    + (impasse.exact() ? "only " : "at most ") + Description.of(specification, impasse.allowed())
                    + ".");
            blame(impasse.allowed(), sentences);
        }
        double robustness = tracker.robustness();
        if (samples == 1
                && !running
                && !observation.controlled()
                && !observation.continuous()
                && afresh().meet(moment)) {
            sentences.add(
                    "This sample fits a later state, though not the start. If the start was not recorded, add \"Given the system is already running\", or monitor with --join.");
        }
        Judgement judgement =
                Judgement.failed(Basis.SAMPLES, robustness, new Violation(sample.time(), values, sample.line()));
        for (String sentence : sentences) {
            judgement = judgement.saying(sentence);
        }
        return judgement;
    }

    /** The run's signals that the relation names. */
    static String seen(TimedRelation relation, Map<String, Object> values) {
        Set<String> named = new LinkedHashSet<>();
        relation.lines().forEach(line -> addNames(line.syntax(), named));
        String seen = named.stream()
                .filter(values::containsKey)
                .map(name -> name + " "
                        + (values.get(name) instanceof Double number ? Type.NUMBER.show(number) : values.get(name)))
                .collect(Collectors.joining(", "));
        return seen.isEmpty() ? "" : ", with " + seen;
    }

    private static void addNames(Syntax syntax, Set<String> names) {
        if (syntax instanceof Syntax.Name name) {
            names.add(name.name());
        } else if (syntax instanceof Syntax.Call call) {
            call.operands().forEach(operand -> addNames(operand, names));
        }
    }

    /** Names the lines that no allowed state meets, or else the first that none meets along with those before it. */
    private void blame(List<Region> allowed, List<String> sentences) {
        List<TimedRelation.Line> lines = relation.lines();
        List<TimedRelation.Line> broken =
                lines.stream().filter(line -> refutes(allowed, List.of(line))).toList();
        String joint = " or ";
        for (int count = 1; broken.isEmpty(); count++) {
            joint = " together with ";
            if (count == lines.size() || refutes(allowed, lines.subList(0, count))) {
                broken = lines.subList(0, count);
            }
        }
        sentences.add("No such state meets "
                + broken.stream()
                        .map(line -> "\"" + line.syntax().text() + "\"")
                        .collect(Collectors.joining(joint))
                + ".");
        if (broken.stream().anyMatch(line -> line.condition().slots().stream().anyMatch(specification::isDiscrete))) {
            sentences.addAll(Description.exits(specification, allowed));
        }
    }

    private boolean refutes(List<Region> allowed, List<TimedRelation.Line> lines) {
        try {
            return relation.constrain(allowed, lines, true).isEmpty();
        } catch (OutOfReach e) {
            return false;
        }
    }

    @Override
    public void end(boolean isComplete) {
        complete = isComplete;
    }

    @Override
    public Judgement judgement() {
        if (failure != null) {
            return failure;
        }
        String doubt = samples == 0
                ? "There were no samples to compare with the specification."
                : firstGap.isEmpty() && !complete ? "The run was cut short. Until then it matched." : firstGap;
        return doubt.isEmpty()
                ? Judgement.of(Verdict.PASS, Basis.SAMPLES, tracker.robustness())
                : Judgement.of(Verdict.INCONCLUSIVE, Basis.SAMPLES, Double.NaN).saying(doubt);
    }
}
