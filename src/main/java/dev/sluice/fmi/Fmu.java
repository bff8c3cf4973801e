package dev.sluice.fmi;

import dev.sluice.foreign.CCompiler;
import dev.sluice.foreign.ExitTrap;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.Xml;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apiguardian.api.API;
import org.jspecify.annotations.Nullable;

/** An unpacked FMU. Threads may share it, and none of its code is loaded until it is instantiated. */
@API(status = API.Status.INTERNAL)
public final class Fmu {
    /** For one call in a child process. */
    public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(60);

    private static final Map<List<Object>, Fmu> OPENED = new ConcurrentHashMap<>();

    private final String name;
    private final Description description;
    private final Supplier<FmuInstance> here;
    private final Function<Duration, FmuInstance> apart;

    /** Null in this process. */
    private final @Nullable Duration timeout;

    private Fmu(
            String name,
            Description description,
            Supplier<FmuInstance> here,
            Function<Duration, FmuInstance> apart,
            @Nullable Duration timeout) {
        this.name = name;
        this.description = description;
        this.here = here;
        this.apart = apart;
        this.timeout = timeout;
    }

    /** Sends the messages of every FMU in this process here, in place of the platform's logger. */
    public static void logTo(Consumer<String> lines) {
        Log.sendTo(lines);
    }

    public static boolean isNamedBy(String file) {
        return file.toLowerCase(Locale.ROOT).endsWith(".fmu") || CCompiler.isFmuSource(file);
    }

    /** Unpacks it, once for each state of the file. One that cannot be used throws an {@link InputException}. */
    public static Fmu open(Path file, String shownAs) {
        if (!Files.isRegularFile(file)) {
            throw new InputException(Place.of(shownAs), "There is no such file.");
        }
        if (CCompiler.isFmuSource(file.toString())) {
            return open(CCompiler.fmu(file, shownAs, Place.of(shownAs)), shownAs);
        }
        try {
            List<Object> key = List.of(file.toRealPath(), shownAs, Files.size(file), Files.getLastModifiedTime(file));
            return OPENED.computeIfAbsent(key, absent -> unpack(file, shownAs));
        } catch (IOException e) {
            throw new InputException(Place.of(shownAs), "This FMU cannot be read: " + e.getMessage());
        }
    }

    private static Fmu unpack(Path file, String shownAs) {
        Place place = Place.of(shownAs);
        Path folder = Archive.unpack(file, place);
        Path xml = folder.resolve("modelDescription.xml");
        if (!Files.isRegularFile(xml)) {
            throw new InputException(place, "This archive has no modelDescription.xml at its top, so it is no FMU.");
        }
        Description description = Description.of(Xml.read(xml, shownAs + "/modelDescription.xml"));
        Binary binary = new Binary(folder, description, place);
        Log.Console console = new Log.Console(shownAs);
        if (!description.unsupported().isEmpty()) {
            console.print("Not supported, so left out: "
                    + String.join(
                            ", ",
                            description.unsupported().entrySet().stream()
                                    .map(each -> each.getKey() + " (" + each.getValue() + ")")
                                    .toList()));
        }
        return new Fmu(
                shownAs,
                description,
                () -> NativeInstance.of(description, binary, folder.resolve("resources"), console),
                limit -> IsolatedInstance.of(folder, console, limit),
                DEFAULT_TIMEOUT);
    }

    public String name() {
        return name;
    }

    public Description description() {
        return description;
    }

    /** A new instance, which the caller closes. It may throw {@link FmuInstance.Failure}. */
    public FmuInstance instantiate() {
        return timeout == null ? here.get() : apart.apply(timeout);
    }

    /** The same FMU with each instance in a child process, as it is when opened, and this limit on a call. */
    public Fmu isolated(Duration limit) {
        return new Fmu(name, description, here, apart, limit);
    }

    /** The same FMU with its instances in this process. */
    public Fmu inProcess() {
        ExitTrap.set();
        return new Fmu(name, description, here, apart, null);
    }
}
