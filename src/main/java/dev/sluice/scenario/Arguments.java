package dev.sluice.scenario;

import dev.sluice.expression.Syntax;
import dev.sluice.scenario.gherkin.Quotes;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import dev.sluice.text.Numbers;
import dev.sluice.text.Place;
import dev.sluice.text.Span;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a step puts in its phrase's blanks, counted from 0. Each reader throws an error that points at the argument. */
final class Arguments {
    /** The text is null where an optional part was left out. */
    record Argument(Blank blank, @Nullable String typed, Place place) {}

    private final Step step;
    private final List<Argument> arguments;

    Arguments(Step step, List<Argument> arguments) {
        this.step = step;
        this.arguments = arguments;
    }

    Step step() {
        return step;
    }

    boolean has(int index) {
        return arguments.get(index).typed() != null;
    }

    Place place(int index) {
        return arguments.get(index).place();
    }

    /** The argument without any quotes or backticks round it. */
    String text(int index) {
        String typed = typed(index);
        char mark = typed.charAt(0);
        if ("\"'`".indexOf(mark) < 0) {
            return typed;
        }
        String inside = typed.substring(1, typed.length() - 1).replace("\\" + mark, String.valueOf(mark));
        if (inside.isBlank()) {
            throw new InputException(place(index), "There is nothing between these quotes.");
        }
        return inside;
    }

    Syntax expression(int index) {
        return Syntax.parse(typed(index), place(index));
    }

    double number(int index) {
        return Numbers.parse(typed(index), place(index));
    }

    int wholeNumber(int index) {
        try {
            return Numbers.exact(typed(index), place(index)).intValueExact();
        } catch (ArithmeticException e) {
            throw new InputException(
                    place(index), "Expected a whole number of up to nine digits, but found " + typed(index) + ".");
        }
    }

    Span duration(int index) {
        return Span.duration(typed(index), place(index));
    }

    Span period(int index) {
        return Span.period(typed(index), place(index));
    }

    /** The quoted phrase as a step of its own, which takes over this step's doc string or table. */
    Step inner(int index) {
        return new Step(
                step.keyword(), text(index), place(index).plus(1), step.docString(), step.table(), step.section());
    }

    /** An unquoted phrase inside this one, as a step of its own. */
    Step rest(int index) {
        return new Step(Step.Keyword.THEN, typed(index), place(index), null, List.of(), step.section());
    }

    int size() {
        return arguments.size();
    }

    /** The doc string as expressions, one a line. Blank lines and comments are passed over. */
    List<Syntax> conditions() {
        List<Syntax> conditions = Objects.requireNonNullElse(step.docString(), List.<Step.Text>of()).stream()
                .filter(line -> !line.value().isBlank() && !line.value().strip().startsWith("#"))
                .map(line -> Syntax.parse(Quotes.scan(line.value()).plain(), line.place()))
                .toList();
        if (conditions.isEmpty()) {
            throw new InputException(
                    step.place(),
                    "This step needs its conditions in a doc string: under it write \"\"\", then one condition a line,"
                            + " such as level == abstract.y, then \"\"\" again.");
        }
        return conditions;
    }

    /** Every expression in the step, those of a quoted requirement included. */
    List<Syntax> expressions() {
        List<Syntax> all = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Blank blank = arguments.get(i).blank();
            if (has(i) && (blank == Blank.VALUE || blank == Blank.CONDITION)) {
                all.add(expression(i));
            } else if (blank == Blank.MOMENT) {
                Optional.ofNullable(new Words(this).mark(i).condition()).ifPresent(all::add);
            } else if (blank == Blank.AMOUNT) {
                all.add(new Words(this).amount(i).size());
            } else if (blank == Blank.PHRASE) {
                all.addAll(Phrases.match(rest(i)).arguments().expressions());
            } else if (has(i) && blank == Blank.REQUIREMENT) {
                all.addAll(Phrases.match(inner(i)).arguments().expressions());
            }
        }
        return all;
    }

    /** The argument as it stands in the step. */
    String typed(int index) {
        return Objects.requireNonNull(arguments.get(index).typed());
    }
}
