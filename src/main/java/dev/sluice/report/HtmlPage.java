package dev.sluice.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The report as one page that needs no network and no other file. Its content-security policy admits its own script
 * and style alone, by their hashes. What users wrote is only in {@link PageData}, never in the markup.
 */
final class HtmlPage {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";
    private static final List<String> SCRIPTS =
            List.of("text.js", "paint.js", "charts.js", "csv.js", "run.js", "findings.js", "page.js");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private HtmlPage() {}

    /** Writes the page in UTF-8, and leaves the stream open. */
    static void write(Report report, OutputStream out) throws IOException {
        String script = script();
        String style = resource(UPLOT + "dist/uPlot.min.css") + "\n" + resource("page.css");
        Map<String, String> parts =
                Map.of("script", script, "scriptHash", hash(script), "style", style, "styleHash", hash(style));
        String template = resource("page.html");
        Matcher slot = SLOT.matcher(template);
        int written = 0;
        while (slot.find()) {
            out.write(template.substring(written, slot.start()).getBytes(UTF_8));
            if (slot.group(1).equals("data")) {
                PageData.write(report, out);
            } else {
                out.write(Objects.requireNonNull(parts.get(slot.group(1))).getBytes(UTF_8));
            }
            written = slot.end();
        }
        out.write(template.substring(written).getBytes(UTF_8));
    }

    private static String script() throws IOException {
        StringBuilder script = new StringBuilder("\"use strict\";\n/* uPlot\n\n")
                .append(resource(UPLOT + "LICENSE"))
                .append("\n*/\n")
                .append(resource(UPLOT + "dist/uPlot.iife.min.js"));
        for (String name : SCRIPTS) {
            script.append('\n').append(resource(name));
        }
        return script.toString();
    }

    /** A browser turns each line end into a line feed before it takes a hash, so this does too. */
    private static String resource(String name) throws IOException {
        try (InputStream in = HtmlPage.class.getResourceAsStream(name)) {
            if (in == null) {
                throw new FileNotFoundException(name + " is not on the class path");
            }
            return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
        }
    }

    private static String hash(String text) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
            return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
