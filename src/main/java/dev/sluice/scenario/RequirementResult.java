package dev.sluice.scenario;

import dev.sluice.verdict.Judgement;
import org.apiguardian.api.API;

/**
 * The outcome of one Then. A mistake in the step itself is a judgement of error, whose explanation is the message.
 *
 * @param text the step without its keyword
 */
@API(status = API.Status.INTERNAL)
public record RequirementResult(String text, int line, Judgement judgement) {}
