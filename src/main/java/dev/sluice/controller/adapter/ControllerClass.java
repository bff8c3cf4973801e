package dev.sluice.controller.adapter;

import dev.sluice.controller.Controller;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;

/** Finds the class of a Java controller, without running any of its code, and gives a way to make instances. */
final class ControllerClass {
    private ControllerClass() {}

    static ClassLoader contextLoader() {
        return Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), Controller.class.getClassLoader());
    }

    /** The class of this name. A nested class may be written with a dot. */
    static Optional<Class<?>> find(String name, Place place) {
        try {
            return Optional.of(Class.forName(name, false, contextLoader()));
        } catch (ClassNotFoundException e) {
            int dot = name.lastIndexOf('.');
            return dot < 0 ? Optional.empty() : find(name.substring(0, dot) + "$" + name.substring(dot + 1), place);
        } catch (LinkageError e) {
            throw new InputException(place, "The class " + name + " cannot be loaded: " + e);
        }
    }

    static Callable<Controller> factory(Class<?> type, Place place) {
        if (!isController(type)) {
            throw new InputException(
                    place,
                    type.getName() + " must be a concrete class that implements " + Controller.class.getName() + ".");
        }
        try {
            Constructor<? extends Controller> constructor =
                    type.asSubclass(Controller.class).getDeclaredConstructor();
            constructor.trySetAccessible();
            return constructor::newInstance;
        } catch (NoSuchMethodException e) {
            throw new InputException(
                    place, type.getName() + " needs a constructor with no arguments. If it is nested, make it static.");
        }
    }

    /** The controller in a source file: the class named like the file, or else the only one. */
    static Callable<Controller> factory(Path file, String shownAs, Place place) {
        CompiledSource source = CompiledSource.of(file, shownAs, place);
        ClassLoader parent = contextLoader();
        List<Class<?>> classes = source.load(parent);
        List<Class<?>> controllers =
                classes.stream().filter(ControllerClass::isController).toList();
        Class<?> chosen = controllers.stream()
                .filter(type -> controllers.size() == 1 || file.endsWith(type.getSimpleName() + ".java"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        place,
                        shownAs + " must hold a class, named like the file, that implements "
                                + Controller.class.getName() + "."));
        Callable<Controller> shared = factory(chosen, place);
        boolean staticState = classes.stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredFields()))
                .anyMatch(field -> Modifier.isStatic(field.getModifiers())
                        && !field.isSynthetic()
                        && !(Modifier.isFinal(field.getModifiers())
                                && (field.getType().isPrimitive()
                                        || field.getType() == String.class
                                        || field.getType().isEnum())));
        // Static fields would carry one run's state into the next, so such classes are loaded afresh each time.
        int index = classes.indexOf(chosen);
        return staticState
                ? () -> factory(source.load(parent).get(index), place).call()
                : shared;
    }

    private static boolean isController(Class<?> type) {
        return Controller.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers());
    }
}
