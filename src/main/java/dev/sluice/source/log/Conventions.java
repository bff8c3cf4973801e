package dev.sluice.source.log;

import dev.sluice.expression.Scope;
import dev.sluice.expression.Term;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Spelling;
import java.nio.charset.Charset;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/**
 * The habits of a logger that its file cannot show.
 *
 * @param encoding null to work it out
 * @param zone that of dates which name none; null if every day has 24 hours
 * @param longestGap the seconds between two rows beyond which the signals are unknown; may be infinite
 * @param holds whether an empty cell or an omitted key means that the value has not changed
 * @param codes the values that stand for no value
 */
@API(status = API.Status.INTERNAL)
public record Conventions(
        @Nullable Charset encoding, @Nullable ZoneId zone, double longestGap, boolean holds, List<Code> codes) {
    public static final Conventions NONE = new Conventions(null, null, Double.POSITIVE_INFINITY, false, List.of());

    /**
     * A value that means "missing".
     *
     * @param value a number, or the code of a name
     * @param signal null for all
     */
    public record Code(
            double value, boolean named, @Nullable String signal, Place place) {
        /** Whether it is a code of the signal in this slot. */
        public boolean appliesTo(int slot, Scope scope) {
            boolean meant =
                    signal == null || (scope.find(signal).orElse(null) instanceof Term.Slot its && its.index() == slot);
            return meant && scope.signals().get(slot).type().isName() == named;
        }

        /** A sentence that says so, if it names a signal that is not among these. */
        public Optional<String> strayIn(Scope scope) {
            return Optional.ofNullable(signal)
                    .filter(name -> scope.find(name).isEmpty())
                    .map(name -> "There is no signal \"" + name
                            + "\", so its code for a missing value applies to nothing. "
                            + Spelling.hint(name, scope.terms().keySet()).strip());
        }
    }

    public Conventions {
        codes = List.copyOf(codes);
    }

    public Conventions withEncoding(String name, Place place) {
        try {
            return new Conventions(Charset.forName(name.strip().replace(' ', '-')), zone, longestGap, holds, codes);
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    place,
                    "\"" + name + "\" is not a known encoding. Write one such as windows-1250, cp850 or Shift_JIS.");
        }
    }

    public Conventions withZone(String name, Place place) {
        try {
            return new Conventions(encoding, ZoneId.of(name), longestGap, holds, codes);
        } catch (DateTimeException unknown) {
            throw new InputException(
                    place,
                    "\"" + name + "\" is not a known time zone. "
                            + Spelling.nearest(
                                            name,
                                            ZoneId.getAvailableZoneIds().stream()
                                                    .sorted()
                                                    .toList())
                                    .map(near -> "Did you mean \"" + near + "\"?")
                                    .orElse("Write one such as Europe/Berlin."));
        }
    }

    public Conventions withLongestGap(double seconds) {
        return new Conventions(encoding, zone, seconds, holds, codes);
    }

    public Conventions holding() {
        return new Conventions(encoding, zone, longestGap, true, codes);
    }

    public Conventions withCode(Code code) {
        return new Conventions(
                encoding,
                zone,
                longestGap,
                holds,
                Stream.concat(codes.stream(), Stream.of(code)).toList());
    }
}
