package dev.sluice.scenario;

import dev.sluice.scenario.tables.RegisterTable;
import dev.sluice.source.live.FeedSettings;
import dev.sluice.source.modbus.Register;
import dev.sluice.source.modbus.RegisterMap;
import dev.sluice.source.mqtt.TopicMap;
import dev.sluice.text.InputException;
import dev.sluice.text.Span;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The steps that say where a broker or a device keeps the signals. Any other kind of run passes over them. */
final class ConnectorPhrases {
    private static final Setup.Key<List<Register>> REGISTERS = new Setup.Key<>("the Modbus registers", null);
    private static final Setup.Key<Span> POLLING = new Setup.Key<>("the polling period", REGISTERS);
    private static final Setup.Key<String> TOPIC = new Setup.Key<>("the topic of", null);
    private static final Setup.Key<Boolean> RETAINED = new Setup.Key<>("the use of retained messages", null);

    private ConnectorPhrases() {}

    static List<Phrase> all() {
        return List.of(
                Phrase.given(
                                "the modbus registers are:",
                                "the Modbus registers are:",
                                "Says where a Modbus device keeps each signal, and how it is scaled.",
                                (step, setup) -> setup.set(REGISTERS, RegisterTable.registers(step.step()), step))
                        .taking(Phrase.Attachment.TABLE),
                Phrase.given(
                        "the registers are polled every|at PERIOD",
                        "the registers are polled every 500 ms",
                        "Polls a Modbus device at this rate instead of the controller's.",
                        (step, setup) -> setup.set(POLLING, step.period(0), step)),
                Phrase.given(
                        "retained messages give the starting values",
                        "retained messages give the starting values",
                        "With an MQTT topic per signal, holds a retained value until a fresh one comes.",
                        (step, setup) -> setup.set(RETAINED, true, step)),
                Phrase.given(
                        "NAME is[ the] topic TEXT",
                        "level is the topic \"plant/lt101/pv\"",
                        "Gives a name to the values on that MQTT topic.",
                        ConnectorPhrases::topic));
    }

    private static void topic(Arguments step, Setup setup) {
        String topic = step.text(1);
        if (!topic.matches("[^+#\\p{Cntrl}]+")) {
            throw new InputException(step.place(1), "A signal has one topic, with no + or #, such as \"tank/level\".");
        }
        setup.all(TOPIC).forEach((other, taken) -> {
            if (taken.equals(topic) && !other.equals(step.text(0))) {
                throw new InputException(step.place(1), "This is already the topic of " + other + ". Keep one name.");
            }
        });
        setup.set(TOPIC, step.text(0), topic, step);
    }

    /** Adds what these steps say to the settings of a source. */
    static FeedSettings addTo(FeedSettings settings, Setup setup) {
        Map<String, String> signals = new LinkedHashMap<>();
        setup.all(TOPIC).forEach((signal, topic) -> signals.put(topic, signal));
        return settings.with(new TopicMap(signals, setup.get(RETAINED).isPresent()))
                .with(new RegisterMap(
                        setup.get(REGISTERS).orElse(List.of()),
                        setup.get(POLLING).orElse(null)));
    }
}
