package dev.sluice.correspondence.systems;

import java.util.Optional;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** A system is not well formed, or a question about it is too large or has no meaning. The message is for users. */
@API(status = API.Status.STABLE)
public final class SystemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final transient @Nullable Phase<?> phase;

    SystemException(String message) {
        this(null, message);
    }

    SystemException(@Nullable Phase<?> phase, String message) {
        super(message);
        this.phase = phase;
    }

    /** The phase at fault, if it is one. */
    public Optional<Phase<?>> phase() {
        return Optional.ofNullable(phase);
    }
}
