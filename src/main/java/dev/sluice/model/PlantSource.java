package dev.sluice.model;

import dev.sluice.expression.Syntax;
import dev.sluice.fmi.Fmu;
import java.nio.file.Path;
import java.util.List;
import org.apiguardian.api.API;

/** What a plant is made from: a model or an FMU. It is immutable. */
@API(status = API.Status.INTERNAL)
public interface PlantSource {
    /** Reads a file of the kind that its name says. */
    static PlantSource read(Path file, String shownAs) {
        return Fmu.isNamedBy(file.toString()) ? new FmuModel(Fmu.open(file, shownAs)) : Model.read(file, shownAs);
    }

    List<String> parameters();

    List<String> inputs();

    List<Freedom> freedoms();

    PlantSource startingAt(String variable, Syntax value);

    /** Its names and inputs, and its dynamics as far as they can be seen. */
    Automaton automaton(Surroundings surroundings);
}
