package dev.sluice.report;

import dev.sluice.scenario.ScenarioResult;
import dev.sluice.verdict.Verdict;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes {@code junit.xml}: a suite for each feature file and a case for each scenario. Inconclusive is a failure. */
final class JunitXml {
    /** What XML 1.0 cannot hold, even as a character reference. */
    private static final Pattern ILLEGAL =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(Report report, OutputStream out) throws IOException {
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
            new JunitXml(xml).report(report);
            xml.close();
        } catch (XMLStreamException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void report(Report report) throws XMLStreamException {
        Map<String, Report> features = new LinkedHashMap<>();
        Function<String, Report> empty = feature -> new Report(new ArrayList<>(), new ArrayList<>());
        report.scenarios()
                .forEach(each -> features.computeIfAbsent(each.feature(), empty)
                        .scenarios()
                        .add(each));
        report.skipped()
                .forEach(each -> features.computeIfAbsent(each.feature(), empty)
                        .skipped()
                        .add(each));
        xml.writeStartDocument("UTF-8", "1.0");
        open("testsuites");
        totals("Sluice", report);
        for (Map.Entry<String, Report> feature : features.entrySet()) {
            suite(feature.getKey(), feature.getValue());
        }
        xml.writeCharacters("\n");
        xml.writeEndDocument();
    }

    private void suite(String feature, Report part) throws XMLStreamException {
        open("testsuite");
        totals(feature, part);
        attribute("skipped", part.skipped().size());
        Set<String> names = new HashSet<>();
        for (ScenarioResult scenario : part.scenarios()) {
            openCase(feature, scenario.name(), scenario.line(), names);
            attribute("time", seconds(scenario.duration().toMillis()));
            if (scenario.verdict() == Verdict.PASS) {
                open("system-out");
            } else {
                open(scenario.verdict() == Verdict.ERROR ? "error" : "failure");
                attribute("type", scenario.verdict());
                attribute("message", ConsoleText.headline(scenario));
            }
            xml.writeCharacters(legal(ConsoleText.of(scenario)));
            xml.writeEndElement();
            xml.writeEndElement();
        }
        for (Report.Skipped skipped : part.skipped()) {
            openCase(feature, skipped.name(), skipped.line(), names);
            attribute("time", seconds(0));
            open("skipped");
            attribute("message", skipped.reason());
            xml.writeEndElement();
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.writeEndElement();
    }

    /** Some CI servers merge cases of one name, as the rows of an outline have, and a pass could hide a failure. */
    private void openCase(String feature, String name, int line, Set<String> taken) throws XMLStreamException {
        open("testcase");
        attribute("classname", feature);
        String read = legal(name).replaceAll("\\s+", " ").strip();
        attribute("name", !read.isEmpty() && taken.add(read) ? read : (read + " (line " + line + ")").strip());
    }

    private void totals(String name, Report part) throws XMLStreamException {
        attribute("name", name);
        attribute("tests", part.scenarios().size() + part.skipped().size());
        attribute("failures", part.count(Verdict.FAIL) + part.count(Verdict.INCONCLUSIVE));
        attribute("errors", part.count(Verdict.ERROR));
        attribute(
                "time",
                seconds(part.scenarios().stream()
                        .mapToLong(each -> each.duration().toMillis())
                        .sum()));
    }

    private void open(String element) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(element);
    }

    private void attribute(String name, Object value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value.toString()));
    }

    private static String seconds(long millis) {
        return BigDecimal.valueOf(millis, 3).toPlainString();
    }

    static String legal(String text) {
        return ILLEGAL.matcher(text).replaceAll("\uFFFD");
    }
}
