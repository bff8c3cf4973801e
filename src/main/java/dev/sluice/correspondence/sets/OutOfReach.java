package dev.sluice.correspondence.sets;

import org.apiguardian.api.API;

/** The states of a specification cannot be followed. The message says why, as a clause. */
@API(status = API.Status.INTERNAL)
public final class OutOfReach extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public OutOfReach(String why) {
        super(why, null, false, false);
    }

    public String why() {
        return String.valueOf(getMessage());
    }
}
