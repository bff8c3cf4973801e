package dev.sluice.model.spaceex;

import dev.sluice.expression.Syntax;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The options of a {@code .cfg} file. Those that describe the model are read; the rest steer SpaceEx's own analysis. */
final class Configuration {
    private static final List<String> READ = List.of("system", "initially", "forbidden");

    record Option(String value, Place place) {}

    private final Map<String, Option> options = new HashMap<>();
    private final String file;

    Configuration(String text, String file) {
        this.file = file;
        List<String> lines = text.lines().toList();
        int next = 0;
        while (next < lines.size()) {
            String line = lines.get(next++).strip();
            Place place = new Place(file, next, 0, line);
            int equals = line.indexOf('=');
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (equals < 0 || !line.substring(0, equals).strip().matches("[\\w.-]+")) {
                throw new InputException(place, "Expected an option, such as: system = \"tank\"");
            }
            String value = line.substring(equals + 1).strip();
            if (value.startsWith("\"")) {
                StringBuilder quoted = new StringBuilder(value.substring(1));
                for (String last = value.substring(1);
                        !last.contains("\"");
                        quoted.append('\n').append(last)) {
                    if (next == lines.size()) {
                        throw new InputException(place, "This quotation mark is never closed.");
                    }
                    last = lines.get(next++);
                }
                int close = quoted.indexOf("\"");
                if (!quoted.substring(close + 1).matches("\\s*(#.*)?")) {
                    throw new InputException(place, "Something follows the closing quotation mark. Move it inside.");
                }
                value = quoted.substring(0, close);
            } else {
                value = value.replaceFirst("#.*", "");
            }
            String key = line.substring(0, equals).strip();
            Option earlier = options.put(key, new Option(value, place));
            if (earlier != null && READ.contains(key)) {
                throw new InputException(
                        place, "Line " + earlier.place().line() + " already sets " + key + ". Keep one of the two.");
            }
        }
    }

    Option system() {
        Option system = options.get("system");
        if (system == null) {
            throw new InputException(
                    Place.of(file), "Nothing says which component to run. Add a line such as: system = \"tank\"");
        }
        return system;
    }

    /** The parts of an option's conjunction; none if it is absent or empty. */
    List<Syntax> formula(String key) {
        Option option = options.get(key);
        return option == null ? List.of() : Formulas.read(option.value(), option.place());
    }

    String file() {
        return file;
    }
}
