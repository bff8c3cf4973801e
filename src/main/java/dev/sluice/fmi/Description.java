package dev.sluice.fmi;

import dev.sluice.text.InputException;
import dev.sluice.text.Xml;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apiguardian.api.API;

/**
 * What modelDescription.xml says.
 *
 * @param version 2 or 3
 * @param step the step that the FMU suggests, in seconds, or NaN
 * @param unsupported what each variable that is left out is, such as "a String", by name
 */
@API(status = API.Status.INTERNAL)
public record Description(
        int version,
        String identifier,
        String token,
        boolean variableStep,
        boolean oncePerProcess,
        double step,
        List<Variable> variables,
        Map<String, String> unsupported) {

    public List<Variable> with(Variable.Role role) {
        return variables.stream().filter(variable -> variable.role() == role).toList();
    }

    static Description of(Xml root) {
        String stated = root.required("fmiVersion").strip();
        if (!stated.matches("[23]\\.0(\\.\\d+)?")) {
            throw new InputException(
                    root.place(), "This is an FMU of FMI " + stated + ". Export it for FMI 2.0 or 3.0.");
        }
        int version = stated.charAt(0) - '0';
        Xml kind = root.child("CoSimulation")
                .orElseThrow(() -> new InputException(
                        root.place(),
                        "This FMU is "
                                + (root.child("ModelExchange").isPresent()
                                        ? "for model exchange only"
                                        : "not for co-simulation")
                                + ". Export it for co-simulation, which includes a solver."));
        String identifier = kind.required("modelIdentifier");
        if (!identifier.matches("\\w[\\w.-]*")) {
            throw new InputException(kind.place(), "The modelIdentifier must be a name, not \"" + identifier + "\".");
        }
        List<Variable> variables = new ArrayList<>();
        Map<String, String> unsupported = new LinkedHashMap<>();
        Map<String, Map<Long, String>> enumerations = enumerations(root);
        for (Xml each : root.child("ModelVariables").map(Xml::children).orElse(List.of())) {
            Xml typed = version == 3
                    ? each
                    : each.children().stream()
                            .filter(child -> !child.name().equals("Annotations"))
                            .findFirst()
                            .orElse(each);
            Optional<Storage> storage = storage(typed.name(), version);
            if (storage.isEmpty() || each.child("Dimension").isPresent()) {
                unsupported.put(each.required("name"), storage.isEmpty() ? "a " + typed.name() : "an array");
            } else if (each.attribute("clocks").isPresent()) {
                unsupported.put(each.required("name"), "a clocked variable");
            } else if (each.attribute("causality").orElse("").equals("structuralParameter")) {
                unsupported.put(each.required("name"), "a structural parameter");
            } else if (!each.attribute("causality").orElse("").equals("independent")) {
                variables.add(variable(variables.size(), each, typed, storage.get(), enumerations));
            }
        }
        double step = root.child("DefaultExperiment")
                .map(given -> number(given, "stepSize"))
                .orElse(Double.NaN);
        return new Description(
                version,
                identifier,
                root.required(version == 2 ? "guid" : "instantiationToken"),
                number(kind, "canHandleVariableCommunicationStepSize") == 1,
                number(kind, "canBeInstantiatedOnlyOncePerProcess") == 1,
                step > 0 && Double.isFinite(step) ? step : Double.NaN,
                List.copyOf(variables),
                Collections.unmodifiableMap(unsupported));
    }

    private static Variable variable(
            int index, Xml each, Xml typed, Storage storage, Map<String, Map<Long, String>> enumerations) {
        Variable.Role role = switch (each.attribute("causality").orElse("")) {
            case "parameter" -> Variable.Role.PARAMETER;
            case "input" -> Variable.Role.INPUT;
            case "output" -> Variable.Role.OUTPUT;
            default -> Variable.Role.LOCAL;
        };
        Map<Long, String> items =
                typed.name().equals("Enumeration") ? enumerations.get(typed.required("declaredType")) : Map.of();
        if (items == null) {
            throw new InputException(typed.place(), "No enumeration is called " + typed.required("declaredType") + ".");
        }
        double start = number(typed, "start");
        if (!items.isEmpty() && !Double.isNaN(start) && !items.containsKey((long) start)) {
            throw new InputException(typed.place(), "The start value is not in the enumeration.");
        }
        each.required("valueReference");
        return new Variable(
                index,
                each.required("name"),
                each.children("Alias").stream()
                        .map(alias -> alias.required("name"))
                        .toList(),
                (int) (long) number(each, "valueReference"),
                storage,
                role,
                start,
                !Double.isNaN(start)
                        && !each.attribute("variability").orElse("").equals("constant"),
                items,
                each.place());
    }

    private static Optional<Storage> storage(String type, int version) {
        String label = switch (type) {
            case "Real" -> "Float64";
            case "Integer" -> "Int32";
            case "Enumeration" -> version == 2 ? "Int32" : "Int64";
            default -> type;
        };
        return Arrays.stream(Storage.values())
                .filter(each -> each.label().equals(label))
                .filter(each ->
                        version == 3 || each == Storage.FLOAT64 || each == Storage.INT32 || each == Storage.BOOLEAN)
                .findFirst();
    }

    private static Map<String, Map<Long, String>> enumerations(Xml root) {
        Map<String, Map<Long, String>> all = new HashMap<>();
        for (Xml type : root.child("TypeDefinitions").map(Xml::children).orElse(List.of())) {
            Map<Long, String> items = new LinkedHashMap<>();
            for (Xml item : type.child("Enumeration").orElse(type).children("Item")) {
                items.put((long) number(item, "value"), item.required("name"));
            }
            all.put(type.required("name"), Collections.unmodifiableMap(items));
        }
        return all;
    }

    /** An attribute as a number: a truth is 1 or 0, and an absent one is NaN. */
    private static double number(Xml element, String key) {
        String text = element.attribute(key).orElse("NaN").strip();
        try {
            return switch (text) {
                case "true" -> 1;
                case "false" -> 0;
                default -> Double.parseDouble(text.replace("INF", "Infinity"));
            };
        } catch (NumberFormatException e) {
            throw new InputException(element.place(), key + " must be a number or a truth, not \"" + text + "\".");
        }
    }
}
