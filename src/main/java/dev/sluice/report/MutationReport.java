package dev.sluice.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.sluice.scenario.Mutation;
import dev.sluice.scenario.RequirementResult;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import org.apiguardian.api.API;

/**
 * What {@code sluice mutate} found, as text and as JSON.
 *
 * @param errors what is wrong outside any one scenario
 */
@API(status = API.Status.INTERNAL)
public record MutationReport(List<Mutation> scenarios, List<String> errors) {
    public Verdict verdict() {
        if (!errors.isEmpty() || nothingMutated() || scenarios.stream().anyMatch(Mutation::error)) {
            return Verdict.ERROR;
        }
        return count(Mutation.Fate.SURVIVED) + count(Mutation.Fate.INCONCLUSIVE) > 0 ? Verdict.FAIL : Verdict.PASS;
    }

    /** One scenario's lines. */
    public static String text(Mutation mutation) {
        boolean weak =
                mutation.mutants().stream().anyMatch(mutant -> mutant.fate().escaped());
        String mutated = weak ? "WEAK" : "OK";
        String unmutated = mutation.error() ? "ERROR" : "SKIP";
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT,
                "%-5s %s  %s:%d\n",
                mutation.mutants().isEmpty() ? unmutated : mutated,
                mutation.scenario().name(),
                mutation.scenario().feature(),
                mutation.scenario().line()));
        text.append(mutation.reason().indent(2));
        for (Mutation.Mutant mutant : mutation.mutants()) {
            text.append(String.format(Locale.ROOT, "  %-12s %s\n", word(mutant.fate()), mutant.step()));
            mutant.caughtBy().forEach(by -> text.append(("by line " + by.line() + ": " + by.text()).indent(17)));
            text.append(mutant.message().indent(17));
        }
        return text.append('\n').toString();
    }

    public String summary() {
        StringBuilder text = new StringBuilder();
        errors.forEach(error -> text.append("ERROR ").append(error).append('\n'));
        if (nothingMutated()) {
            return text + "Nothing was mutated. That takes a passing scenario whose controller a fault can change.\n";
        }
        text.append("Mutants: " + count(Mutation.Fate.CAUGHT) + " caught, " + count(Mutation.Fate.SURVIVED)
                + " survived, " + count(Mutation.Fate.INCONCLUSIVE) + " inconclusive, "
                + count(Mutation.Fate.NO_EFFECT) + " with no effect.\n");
        if (verdict() == Verdict.FAIL) {
            text.append("To see one that was not caught, add its line to the scenario as a Given.\n");
        }
        return text.toString();
    }

    public String json() {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
            json.writeStartObject();
            json.writeNumberField("format", 1);
            json.writeStringField("verdict", verdict().name().toLowerCase(Locale.ROOT));
            json.writeArrayFieldStart("errors");
            for (String error : errors) {
                json.writeString(error);
            }
            json.writeEndArray();
            json.writeArrayFieldStart("scenarios");
            for (Mutation mutation : scenarios) {
                write(mutation, json);
            }
            json.writeEndArray();
            json.writeEndObject();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text + "\n";
    }

    private static void write(Mutation mutation, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("feature", mutation.scenario().feature());
        json.writeStringField("name", mutation.scenario().name());
        json.writeNumberField("line", mutation.scenario().line());
        if (!mutation.reason().isEmpty()) {
            json.writeStringField(mutation.error() ? "error" : "skipped", mutation.reason());
        }
        json.writeArrayFieldStart("mutants");
        for (Mutation.Mutant mutant : mutation.mutants()) {
            json.writeStartObject();
            json.writeStringField("step", mutant.step());
            json.writeStringField("fate", word(mutant.fate()));
            if (!mutant.message().isEmpty()) {
                json.writeStringField("message", mutant.message());
            }
            json.writeArrayFieldStart("caughtBy");
            for (RequirementResult by : mutant.caughtBy()) {
                json.writeStartObject();
                json.writeStringField("text", by.text());
                json.writeNumberField("line", by.line());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static String word(Mutation.Fate fate) {
        return fate.name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    private boolean nothingMutated() {
        return scenarios.stream()
                .flatMap(each -> each.mutants().stream())
                .allMatch(mutant -> mutant.fate() == Mutation.Fate.NO_EFFECT);
    }

    private long count(Mutation.Fate fate) {
        return scenarios.stream()
                .flatMap(each -> each.mutants().stream())
                .filter(mutant -> mutant.fate() == fate)
                .count();
    }
}
