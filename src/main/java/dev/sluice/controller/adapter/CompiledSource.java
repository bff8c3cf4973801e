package dev.sluice.controller.adapter;

import dev.sluice.controller.Controller;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.text.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** The classes of one Java source file, compiled in memory. A file is compiled again only when its text changes. */
final class CompiledSource {
    private static final Map<Path, CompiledSource> CACHE = new HashMap<>();

    private final String text;
    private final Map<String, ByteArrayOutputStream> classes = new TreeMap<>();

    private CompiledSource(String text) {
        this.text = text;
    }

    static synchronized CompiledSource of(Path file, String shownAs, Place place) {
        String text = TextFile.read(file, shownAs);
        Path key = file.toAbsolutePath().normalize();
        CompiledSource source = CACHE.get(key);
        if (source == null || !source.text.equals(text)) {
            source = new CompiledSource(text);
            source.compile(key, shownAs, place);
            CACHE.put(key, source);
        }
        return source;
    }

    /** Defines the classes in a new loader, in which they hide any of the same name on the class path. */
    List<Class<?>> load(ClassLoader parent) {
        Loader loader = new Loader(parent);
        return classes.keySet().stream().<Class<?>>map(loader::own).toList();
    }

    private void compile(Path file, String shownAs, Place place) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        List<String> options = new ArrayList<>(List.of("-g", "-proc:none", "-classpath", classPath()));
        if (compiler == null) {
            compiler = ServiceLoader.load(JavaCompiler.class, CompiledSource.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() -> new InputException(
                            place,
                            "Compiling " + shownAs + " needs a compiler, and this Java has none. Use a JDK, put"
                                    + " org.eclipse.jdt:ecj on the class path, or name a compiled class."));
            String level = Runtime.version().feature() < 21 ? "17" : "21";
            options.addAll(List.of("-source", level, "-target", level));
        }
        JavaFileObject unit = new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
            @Override
            public CharSequence getCharContent(boolean ignoreEncodingErrors) {
                return text;
            }

            @Override
            public boolean isNameCompatible(String simpleName, Kind kind) {
                return !simpleName.endsWith("-info");
            }
        };
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        try (InMemory files =
                new InMemory(compiler.getStandardFileManager(diagnostics, Locale.ROOT, StandardCharsets.UTF_8))) {
            if (!compiler.getTask(new StringWriter(), files, diagnostics, options, null, List.of(unit))
                    .call()) {
                throw diagnostics.getDiagnostics().stream()
                        .filter(each -> each.getKind() == Diagnostic.Kind.ERROR)
                        .map(each -> new InputException(
                                placeOf(each, shownAs), "This does not compile: " + each.getMessage(Locale.ROOT)))
                        .findFirst()
                        .orElseGet(() -> new InputException(place, shownAs + " does not compile."));
            }
        } catch (IOException e) {
            throw new InputException(place, shownAs + " cannot be compiled: " + e.getMessage());
        }
    }

    private Place placeOf(Diagnostic<?> error, String shownAs) {
        int at = (int) Math.min(error.getPosition(), text.length());
        if (at < 0) {
            return Place.of(shownAs);
        }
        int start = text.lastIndexOf('\n', at - 1) + 1;
        return new Place(
                shownAs,
                (int) error.getLineNumber(),
                at - start + 1,
                text.substring(start).lines().findFirst().orElse(""));
    }

    private static String classPath() {
        List<URL> urls = new ArrayList<>();
        CodeSource ours = Controller.class.getProtectionDomain().getCodeSource();
        if (ours != null && ours.getLocation() != null) {
            urls.add(ours.getLocation());
        }
        for (ClassLoader loader = ControllerClass.contextLoader(); loader != null; loader = loader.getParent()) {
            if (loader instanceof URLClassLoader listed) {
                urls.addAll(Arrays.asList(listed.getURLs()));
            }
        }
        return Stream.concat(
                        urls.stream().flatMap(CompiledSource::path),
                        Stream.of(System.getProperty("java.class.path", "")))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static Stream<String> path(URL url) {
        try {
            return url.getProtocol().equals("file")
                    ? Stream.of(Path.of(url.toURI()).toString())
                    : Stream.empty();
        } catch (URISyntaxException e) {
            return Stream.of(url.getPath());
        }
    }

    private final class InMemory extends ForwardingJavaFileManager<JavaFileManager> {
        InMemory(JavaFileManager files) {
            super(files);
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(URI.create("memory:/output.class"), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return classes.computeIfAbsent(name.replace('/', '.'), unused -> new ByteArrayOutputStream());
                }
            };
        }
    }

    private final class Loader extends ClassLoader {
        Loader(ClassLoader parent) {
            super(parent);
            setDefaultAssertionStatus(true);
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return classes.containsKey(name) ? own(name) : super.loadClass(name, resolve);
        }

        synchronized Class<?> own(String name) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            byte[] code =
                    Exits.diverted(Objects.requireNonNull(classes.get(name)).toByteArray());
            return defineClass(name, code, 0, code.length);
        }
    }
}
