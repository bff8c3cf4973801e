package dev.sluice.cli;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import picocli.CommandLine.IVersionProvider;

/** The version in pom.xml, which Maven records in the jar. Loose classes have none. */
final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() throws IOException {
        Properties pom = new Properties();
        try (InputStream recorded =
                Version.class.getResourceAsStream("/META-INF/maven/dev.sluice/sluice/pom.properties")) {
            if (recorded != null) {
                pom.load(recorded);
            }
        }
        return new String[] {"sluice " + pom.getProperty("version", "(not packaged)")};
    }
}
