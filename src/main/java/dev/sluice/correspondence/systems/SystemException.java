package dev.sluice.correspondence.systems;

import org.apiguardian.api.API;

/** A system is not well formed, or a question about it is too large or has no meaning. The message is for users. */
@API(status = API.Status.STABLE)
public final class SystemException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    SystemException(String message) {
        super(message);
    }
}
