package dev.sluice.cucumber;

import io.cucumber.core.backend.Backend;
import io.cucumber.core.backend.BackendProviderService;
import io.cucumber.core.backend.Container;
import io.cucumber.core.backend.Lookup;
import io.cucumber.java.JavaBackendProviderService;
import java.util.Optional;
import java.util.function.Supplier;
import org.apiguardian.api.API;

/** The service that gives Cucumber the built-in phrases, so that they need no glue setting. */
@API(status = API.Status.INTERNAL)
public final class PhraseProvider implements BackendProviderService {

    /** For the service loader. */
    public PhraseProvider() {}

    @Override
    public Backend create(Lookup lookup, Container container, Supplier<ClassLoader> classLoader) {
        // Cucumber's engine looks for glue only in its own class loader, so a check's class path needs a second look.
        Optional<Backend> usersGlue = Check.current()
                .filter(check -> !check.glue().isEmpty())
                .map(check -> new JavaBackendProviderService().create(lookup, container, check::classLoader));
        return new PhraseBackend(usersGlue);
    }
}
