package dev.sluice.correspondence.sets;

import java.util.List;
import org.apiguardian.api.API;

/**
 * Steps exactly over a gap with too many switches for one step, by cutting it into equal parts. Once a part leaves the set
 * as it was, so do all the others, and the length of the gap no longer matters.
 */
@API(status = API.Status.INTERNAL)
public final class LongStep {
    private static final int CUT = 16;
    private static final int MOST_CUTS = 6;
    private static final int MOST_PARTS_TAKEN = 16;

    private LongStep() {}

    /** The states after the duration. If the stepper is left truncated they are only some of them. */
    public static List<Region> over(Frame frame, Stepper stepper, List<Region> start, double duration) {
        long parts = 1;
        for (int cuts = 0; cuts < MOST_CUTS && stepper.truncated() && !frame.specification.readsTime(); cuts++) {
            parts *= CUT;
            List<Region> states = start;
            for (int taken = 1; taken <= MOST_PARTS_TAKEN; taken++) {
                List<Region> next = Region.merged(stepper.step(states, duration / parts, any -> true));
                if (stepper.truncated()
                        || Limits.EXACT.areExceededBy(next)
                        || next.stream().anyMatch(region -> region.location().stopped)) {
                    break;
                }
                if (taken == parts || (covers(next, states) && covers(states, next))) {
                    return next;
                }
                states = next;
            }
        }
        return stepper.step(start, duration, any -> true);
    }

    private static boolean covers(List<Region> outer, List<Region> inner) {
        return inner.stream()
                .allMatch(part -> outer.stream()
                        .anyMatch(whole -> whole.location().equals(part.location())
                                && whole.states().contains(part.states())));
    }
}
