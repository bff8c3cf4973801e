package dev.sluice.plot;

import java.util.Optional;
import org.apiguardian.api.API;

/** The range allowed to the signal of this name. A side may be open, and the sides need not share their times. */
@API(status = API.Status.INTERNAL)
public record Band(String signal, Optional<Series> lower, Optional<Series> upper) {}
