package dev.sluice.controller.adapter;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A tank controller command that goes wrong at its third sample in the way that its argument names. */
final class Misbehaving {
    private static final String SHUT = "{\"valve\":\"shut\"}";

    private Misbehaving() {}

    static String command(String fault) {
        try {
            Path classes = Path.of(Misbehaving.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            return "'%s' -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp '%s' %s %s"
                    .formatted(
                            Path.of(System.getProperty("java.home"), "bin", "java"),
                            classes,
                            Misbehaving.class.getName(),
                            fault);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] arguments) throws Exception {
        String fault = arguments[0];
        if (fault.equals("deaf")) {
            Thread.sleep(60_000);
        }
        Files.writeString(Path.of("pid"), Long.toString(ProcessHandle.current().pid()));
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        int sample = 0;
        for (String line = in.readLine(); line != null; line = in.readLine()) {
            System.err.println("got " + line);
            System.out.println(sample++ == 2 ? misbehave(fault) : SHUT);
        }
        if (fault.equals("farewell")) {
            System.out.println("bye");
        }
        System.exit(fault.equals("status") ? 4 : 0);
    }

    private static String misbehave(String fault) throws Exception {
        switch (fault) {
            case "crash" -> throw new IllegalStateException("sensor lost");
            case "exit" -> System.exit(0);
            case "hang" -> Thread.sleep(60_000);
            case "flood" -> Stream.generate(() -> "noise ".repeat(999)).forEach(System.err::println);
            case "long" -> Stream.generate(() -> "x".repeat(9999)).forEach(System.out::print);
            case "orphan" -> {
                Process child = new ProcessBuilder(
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                                "-cp",
                                System.getProperty("java.class.path"),
                                Misbehaving.class.getName(),
                                "deaf")
                        .inheritIO()
                        .start();
                Files.writeString(Path.of("pid"), Long.toString(child.pid()));
                System.exit(3);
            }
            default -> {
                return fault.equals("extra") ? SHUT + "\n" + SHUT : fault.equals("nonsense") ? "hello" : SHUT;
            }
        }
        return SHUT;
    }
}
