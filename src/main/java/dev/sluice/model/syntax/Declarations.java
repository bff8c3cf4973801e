package dev.sluice.model.syntax;

import dev.sluice.expression.Syntax;
import dev.sluice.text.Place;
import java.util.List;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A model before its names mean anything: what a reader of any file format gives. */
@API(status = API.Status.INTERNAL)
public record Declarations(String file, List<Definition> definitions, List<Word> outputs, List<Component> components) {

    public enum Kind {
        PARAM,
        INPUT,
        VAR,
        LET
    }

    /** A name where it was typed. */
    public record Word(String text, Place place) {}

    /** One value, when both ends are the same object, or any between two. */
    public record Bounds(Syntax low, Syntax high) {
        public boolean isPoint() {
            return low.place().equals(high.place());
        }
    }

    /**
     * Introduces a name.
     *
     * @param domain the named values that it may take, or empty if it lists none
     * @param value absent only for an input with no default, or a parameter that a scenario must set
     */
    public record Definition(
            Kind kind,
            String name,
            List<String> domain,
            @Nullable Bounds value,
            Place place) {}

    /**
     * A mode or a transition as it was written, which is what coverage counts.
     *
     * @param owner the automaton or instance that has it. Instances of one component share their places.
     * @param name its words in a report
     */
    public record Part(boolean isMode, String owner, String name, Place place) {
        public static Part mode(String owner, String name, Place place) {
            return new Part(true, owner, "mode " + name + (owner.isEmpty() ? "" : " of " + owner), place);
        }
    }

    /**
     * The statements before the first {@code automaton} are the component with the empty name.
     *
     * @param parts all that were written, those that no mode or transition stands for too
     */
    public record Component(String name, List<Statement> common, List<Mode> modes, List<Part> parts) {
        public String modeSignal() {
            return name.isEmpty() ? "mode" : name + ".mode";
        }

        public Stream<Statement> statements() {
            return Stream.concat(common.stream(), modes.stream().flatMap(mode -> mode.statements().stream()));
        }
    }

    /** In a product, a mode stands for one part of each member. */
    public record Mode(Word name, List<Statement> statements, List<Part> parts) {}

    public sealed interface Statement {
        default List<Assignment> assignments() {
            return List.of();
        }
    }

    public record Flow(Word variable, Bounds rate) implements Statement {}

    public record Invariant(Syntax condition, Place place) implements Statement {}

    public record EachSample(List<Assignment> assignments, Place place) implements Statement {}

    /** One with no target that does not stop stays in its mode. Its place is that of its first part, if it has one. */
    public record Transition(
            Syntax guard,
            boolean urgent,
            @Nullable Word target,
            boolean stops,
            List<Assignment> assignments,
            Place place,
            List<Part> parts)
            implements Statement {}

    public record Assignment(Word variable, Syntax value) {}
}
