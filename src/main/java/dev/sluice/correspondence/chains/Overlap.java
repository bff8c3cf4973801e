package dev.sluice.correspondence.chains;

import dev.sluice.trajectory.Configuration;
import java.util.ArrayList;
import java.util.List;

/** A concrete and an abstract configuration whose domains meet, from one time to another. */
record Overlap(Configuration concrete, Configuration model, double from, double to) {
    /** Every such pair in order of time, but for slivers of rounding. The last is the last shared instant. */
    static List<Overlap> all(Recording run, Recording model) {
        List<Configuration> ours = run.trajectory().configurations();
        List<Configuration> theirs = model.trajectory().configurations();
        List<Overlap> overlaps = new ArrayList<>();
        int i = 0;
        int j = 0;
        while (i < ours.size() && j < theirs.size()) {
            Configuration concrete = ours.get(i);
            Configuration other = theirs.get(j);
            double from = Math.max(concrete.begin(), other.begin());
            double to = Math.min(concrete.end(), other.end());
            boolean whole = to - from == Math.min(concrete.end() - concrete.begin(), other.end() - other.begin());
            if (to > from && (whole || !Recording.TIMES.equal(from, to))) {
                overlaps.add(new Overlap(concrete, other, from, to));
            }
            if (concrete.end() <= other.end()) {
                i++;
            } else {
                j++;
            }
        }
        double last = Math.min(run.end(), model.end());
        overlaps.add(new Overlap(run.at(last), model.at(last), last, last));
        return overlaps;
    }
}
