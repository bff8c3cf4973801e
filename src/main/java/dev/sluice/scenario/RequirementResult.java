package dev.sluice.scenario;

import org.apiguardian.api.API;
import dev.sluice.verdict.Judgement;
/**
 * The outcome of one Then. A mistake in the step itself is a judgement of error, whose explanation is the message.
 *
 * @param text the step without its keyword
 */
@API(status = API.Status.INTERNAL)
public record RequirementResult(String text, int line, Judgement judgement) {}
