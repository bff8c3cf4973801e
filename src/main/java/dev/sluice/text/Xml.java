package dev.sluice.text;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apiguardian.api.API;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * An XML element that knows its place. A document with a DTD is refused, so no entity is expanded and nothing is fetched.
 *
 * @param name without its namespace
 * @param text all the text directly inside it, not trimmed
 * @param place just after its start tag, where its text begins
 */
@API(status = API.Status.INTERNAL)
public record Xml(String name, Map<String, String> attributes, List<Xml> children, String text, Place place) {
    private static final int DEEPEST = 200;

    /** The root of a file in any usual encoding, whichever it declares. */
    public static Xml read(Path file, String shownAs) {
        return parse(TextFile.read(file, shownAs), shownAs);
    }

    /** The root of a document, as {@link TextFile#decode} gives it. Bad XML throws an {@link InputException}. */
    public static Xml parse(String text, String shownAs) {
        Builder builder = new Builder(shownAs, text.lines().toList());
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(true);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new InputSource(new StringReader(text)), builder);
            return builder.roots.get(0);
        } catch (SAXParseException e) {
            String why = String.valueOf(e.getMessage());
            throw new InputException(
                    builder.place(e.getLineNumber(), e.getColumnNumber()),
                    why.contains("disallow-doctype-decl")
                            ? "A DOCTYPE is not read, since its entities could name other files. Remove it."
                            : "This is not well-formed XML. " + why);
        } catch (SAXException | IOException | ParserConfigurationException e) {
            throw new InputException(Place.of(shownAs), "This cannot be read as XML: " + e.getMessage());
        }
    }

    public Optional<String> attribute(String key) {
        return Optional.ofNullable(attributes.get(key));
    }

    /** An attribute whose absence throws an {@link InputException}. */
    public String required(String key) {
        return attribute(key)
                .orElseThrow(() -> new InputException(place, "<" + name + "> needs the attribute " + key + "."));
    }

    public List<Xml> children(String named) {
        return children.stream().filter(child -> child.name.equals(named)).toList();
    }

    /** The first child of that name. */
    public Optional<Xml> child(String named) {
        return children.stream().filter(child -> child.name.equals(named)).findFirst();
    }

    private record Open(Map<String, String> attributes, List<Xml> children, StringBuilder text, Place place) {}

    private static final class Builder extends DefaultHandler {
        private final String file;
        private final List<String> lines;
        private final List<Xml> roots = new ArrayList<>();
        private final Deque<Open> open = new ArrayDeque<>();
        private Locator locator = new LocatorImpl();

        Builder(String file, List<String> lines) {
            this.file = file;
            this.lines = lines;
        }

        Place place(int line, int column) {
            return line < 1 || line > lines.size()
                    ? Place.of(file)
                    : new Place(file, line, Math.max(column, 0), lines.get(line - 1));
        }

        @Override
        public void setDocumentLocator(Locator given) {
            locator = given;
        }

        @Override
        public void startElement(String uri, String name, String qualified, Attributes given) {
            Place place = place(locator.getLineNumber(), locator.getColumnNumber());
            if (open.size() == DEEPEST) {
                throw new InputException(place, "Elements are nested deeper than the limit of " + DEEPEST + ".");
            }
            Map<String, String> attributes = new LinkedHashMap<>();
            for (int i = 0; i < given.getLength(); i++) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
            open.push(new Open(Collections.unmodifiableMap(attributes), new ArrayList<>(), new StringBuilder(), place));
        }

        @Override
        public void characters(char[] text, int start, int length) {
            open.element().text().append(text, start, length);
        }

        @Override
        public void endElement(String uri, String name, String qualified) {
            Open done = open.pop();
            (open.isEmpty() ? roots : open.element().children())
                    .add(new Xml(
                            name,
                            done.attributes(),
                            List.copyOf(done.children()),
                            done.text().toString(),
                            done.place()));
        }
    }
}
