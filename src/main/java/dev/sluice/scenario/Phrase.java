package dev.sluice.scenario;

import dev.sluice.monitor.Requirement;
import dev.sluice.scenario.gherkin.Step;
import dev.sluice.text.InputException;
import org.apiguardian.api.API;

/** One entry of the table of phrases. */
@API(status = API.Status.INTERNAL)
public final class Phrase {
    /** What may stand under a step. */
    enum Attachment {
        NONE,
        DOC_STRING,
        TABLE,
        /** Whatever the requirement that it quotes takes. */
        AS_QUOTED
    }

    /** What a phrase does. */
    sealed interface Effect {}

    /** A Given or a When says something about the run. */
    @FunctionalInterface
    non-sealed interface Arranges extends Effect {
        void arrange(Arguments arguments, Setup setup);
    }

    /** A Then states a requirement, for which it may read models. */
    @FunctionalInterface
    non-sealed interface Requires extends Effect {
        Requirement require(Arguments arguments, Models models);
    }

    private final Step.Keyword keyword;
    private final Template template;
    private final String example;
    private final String meaning;
    private final Attachment attachment;
    private final Effect effect;

    private Phrase(
            Step.Keyword keyword,
            Template template,
            String example,
            String meaning,
            Attachment attachment,
            Effect effect) {
        this.keyword = keyword;
        this.template = template;
        this.example = example;
        this.meaning = meaning;
        this.attachment = attachment;
        this.effect = effect;
    }

    static Phrase given(String form, String example, String meaning, Arranges effect) {
        return new Phrase(Step.Keyword.GIVEN, new Template(form), example, meaning, Attachment.NONE, effect);
    }

    static Phrase when(String form, String example, String meaning, Arranges effect) {
        return new Phrase(Step.Keyword.WHEN, new Template(form), example, meaning, Attachment.NONE, effect);
    }

    static Phrase then(String form, String example, String meaning, Requires effect) {
        return new Phrase(Step.Keyword.THEN, new Template(form), example, meaning, Attachment.NONE, effect);
    }

    Phrase taking(Attachment taken) {
        return new Phrase(keyword, template, example, meaning, taken, effect);
    }

    /** The phrase as the manual shows it, such as {@code it runs for DURATION}. */
    public String form() {
        return template.form();
    }

    /** An anchored regular expression, with no capturing group, for the steps that have this phrase's shape. */
    public String pattern() {
        return "^" + template.shape() + "$";
    }

    /** A step that uses it, without the keyword. */
    public String example() {
        return example;
    }

    /** One line. */
    public String meaning() {
        return meaning;
    }

    /** The keyword that it is written with. */
    public Step.Keyword keyword() {
        return keyword;
    }

    /** Whether it states a requirement. */
    public boolean isThen() {
        return keyword == Step.Keyword.THEN;
    }

    Template template() {
        return template;
    }

    Effect effect() {
        return effect;
    }

    /** Refuses a doc string or a table that would be ignored. */
    void checkAttachment(Step step) {
        if (attachment == Attachment.AS_QUOTED) {
            return;
        }
        if (step.docString() != null && attachment != Attachment.DOC_STRING) {
            throw stray(step, "doc string");
        }
        if (!step.table().isEmpty() && attachment != Attachment.TABLE) {
            throw stray(step, "table");
        }
    }

    private InputException stray(Step step, String what) {
        String advice = switch (attachment) {
            case DOC_STRING -> "Write a doc string instead, between two lines of \"\"\".";
            case TABLE -> "Write a table instead, with | between its cells.";
            default -> "Remove it, or move it to the step that it belongs to.";
        };
        return new InputException(
                step.place(), "This step takes no " + what + ", so the one under it would be ignored. " + advice);
    }

    @Override
    public String toString() {
        return form();
    }
}
