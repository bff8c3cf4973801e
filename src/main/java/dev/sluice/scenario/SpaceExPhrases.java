package dev.sluice.scenario;

import java.util.List;

/** The step that gives an abstract SpaceEx model another configuration than the one of its own name. */
final class SpaceExPhrases {
    private static final Setup.Key<NamedFile> CONFIGURATION = new Setup.Key<>("the configuration of", null);

    private SpaceExPhrases() {}

    static List<Phrase> all() {
        return List.of(Phrase.given(
                "the abstract model FILE is configured by FILE",
                "the abstract model \"allowed.xml\" is configured by \"loose.cfg\"",
                "Names the configuration of a SpaceEx model that a requirement refers to.",
                (step, setup) -> {
                    NamedFile file = setup.file(step, 0);
                    NamedFile configuration = setup.file(step, 1);
                    setup.model(file.configuredBy(configuration));
                    setup.set(CONFIGURATION, file.shownAs(), configuration, step);
                }));
    }

    /** An abstract model's file, with the configuration that the scenario gives it, if any. */
    static NamedFile configured(NamedFile file, Setup setup) {
        NamedFile configuration = setup.all(CONFIGURATION).get(file.shownAs());
        return configuration == null ? file : file.configuredBy(configuration);
    }
}
