package dev.sluice.source.live;

import static dev.sluice.source.live.Incident.Kind.BAD_MESSAGE;
import static dev.sluice.source.live.Incident.Kind.DISCONNECTED;
import static dev.sluice.source.live.Incident.Kind.GAP;
import static dev.sluice.source.live.Incident.Kind.NOTE;
import static dev.sluice.source.live.Incident.Kind.RECONNECTED;
import static dev.sluice.source.live.Recording.PLAIN;
import static dev.sluice.source.live.Recording.until;
import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.Mosquitto;
import dev.sluice.source.log.Conventions;
import dev.sluice.source.log.LogLayout;
import dev.sluice.source.mqtt.TopicMap;
import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import dev.sluice.trajectory.NamedValue;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MqttFeedTest {
    @TempDir
    Path folder;

    private static Recording subscribed(String address, FeedSettings settings) {
        Recording feed = Recording.of(address, settings);
        until(() -> !feed.all(NOTE).isEmpty());
        return feed;
    }

    private static FeedSettings with(String... pairs) {
        Map<String, String> environment = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            environment.put("SLUICE_MQTT_" + pairs[i], pairs[i + 1]);
        }
        return PLAIN.withEnvironment(environment);
    }

    private static void assertRefused(String address, FeedSettings settings, String cause) {
        assertThatThrownBy(() -> Recording.of(address, settings).toEnd())
                .rootCause()
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cret");
    }

    @Test
    void a_json_topic_survives_bad_messages_and_a_restart_of_the_broker() throws IOException {
        try (Mosquitto broker = new Mosquitto(folder)) {
            broker.retain("tank", "{\"t\":-50,\"level\":99}");
            try (Recording feed = subscribed(broker.address("tank"), PLAIN)) {
                broker.publishLines("tank", "{\"t\":10,\"level\":1}\n{\"t\":\n42\n{\"t\":11,\"level\":2}\n");
                feed.awaitSamples(2);
                broker.stop();
                until(() -> !feed.all(DISCONNECTED).isEmpty());
                broker.start();
                until(() -> !feed.all(RECONNECTED).isEmpty());
                broker.publish("tank", "{\"t\":15,\"level\":3}");
                feed.awaitSamples(3);

                assertThat(feed.times()).containsExactly(0.0, 1.0, 5.0);
                assertThat(feed.values("level")).containsExactly(1.0, 2.0, 3.0);
                assertThat(feed.incidents)
                        .extracting(Incident::kind)
                        .filteredOn(kind -> kind != NOTE)
                        .containsExactly(BAD_MESSAGE, BAD_MESSAGE, DISCONNECTED, RECONNECTED, GAP);
                assertThat(feed.all(NOTE)).anyMatch(note -> note.message().contains("retained"));
            }
        }
    }

    @Test
    void a_value_is_held_until_the_next_but_not_over_a_bad_message_or_a_gap() throws IOException {
        try (Mosquitto broker = new Mosquitto(folder)) {
            broker.retain("tank/valve", "shut");
            try (Recording feed = subscribed(broker.address("tank/#"), PLAIN)) {
                broker.publish("tank/level", "1.5");
                broker.publish("tank/valve", "open");
                broker.publish("tank/other/level", "7");
                broker.publish("tank/level", "ERR");
                broker.publish("tank/level", "{\"value\": 2, \"unit\": \"m\"}");
                feed.awaitSamples(4);
                broker.stop();
                broker.start();
                until(() -> !feed.all(RECONNECTED).isEmpty());
                broker.publish("tank/level", "+3.");
                feed.awaitSamples(5);

                double open = NamedValue.code("open");
                assertThat(feed.values("level")).containsExactly(1.5, 1.5, NaN, 2.0, 3.0);
                assertThat(feed.values("valve")).containsExactly(NaN, open, open, open, NaN);
                assertThat(feed.all(BAD_MESSAGE)).hasSize(2);
            }
        }
    }

    @Test
    void an_omitted_field_does_not_repeat_a_value_from_before_a_gap() throws IOException {
        FeedSettings holding = FeedSettings.of(LogLayout.NONE.with(Conventions.NONE.holding()));
        try (Mosquitto broker = new Mosquitto(folder);
                Recording feed = subscribed(broker.address("tank"), holding)) {
            broker.publishLines("tank", "{\"a\":1,\"b\":1}\n{\"a\":2}\n");
            feed.awaitSamples(2);
            broker.stop();
            broker.start();
            until(() -> !feed.all(RECONNECTED).isEmpty());
            broker.publish("tank", "{\"a\":3}");
            feed.awaitSamples(3);

            assertThat(feed.values("b")).containsExactly(1.0, 1.0, NaN);
            assertThat(feed.all(BAD_MESSAGE)).isEmpty();
        }
    }

    @Test
    void mapped_topics_may_start_from_retained_values_and_carry_their_own_times() throws IOException {
        TopicMap topics = new TopicMap(Map.of("lt/pv", "level", "xv/pv", "pump"), true);
        try (Mosquitto broker = new Mosquitto(folder)) {
            broker.retain("xv/pv", "true");
            try (Recording feed = subscribed(broker.address(""), PLAIN.with(topics))) {
                broker.publishLines("lt/pv", "{\"t\":4,\"value\":1}\n{\"t\":4,\"value\":9}\n{\"level\":2,\"t\":6}\n");
                feed.awaitSamples(3);

                assertThat(feed.times()).containsExactly(0.0, 0.0, 2.0);
                assertThat(feed.values("level")).containsExactly(1.0, 9.0, 2.0);
                assertThat(feed.values("pump")).containsExactly(1.0, 1.0, 1.0);
            }
        }
    }

    @Test
    void the_login_comes_from_the_environment_and_is_never_shown() throws IOException {
        Mosquitto.run(folder, "", "mosquitto_passwd", "-b", "-c", "users", "plc", "s3cret");
        try (Mosquitto broker = new Mosquitto(folder, "password_file users")) {
            String address = "mqtt://127.0.0.1:" + broker.guardedPort() + "/tank";
            assertRefused(address, with(), "refused the login. Set SLUICE_MQTT_USERNAME");
            assertRefused(address, with("USERNAME", "plc", "PASSWORD", "s3cret!"), "refused the login. Check");
            try (Recording feed = subscribed(address, with("USERNAME", "plc", "PASSWORD", "s3cret"))) {
                broker.publish("tank", "{\"level\":1}");
                feed.awaitSamples(1);

                assertThat(feed.values("level")).containsExactly(1.0);
                assertThat(feed.incidents.toString()).doesNotContain("s3cret");
            }
        }
    }

    @Test
    void tls_checks_the_authority_and_the_host_name_and_shows_a_client_certificate() throws IOException {
        String broker = certificate("broker", "IP:127.0.0.1");
        String client = certificate("client", "DNS:client");
        String key = folder.resolve("client.key").toString();
        try (Mosquitto server = new Mosquitto(
                folder,
                "allow_anonymous true",
                "cafile client.pem",
                "certfile broker.pem",
                "keyfile broker.key",
                "require_certificate true")) {
            String address = "mqtts://127.0.0.1:" + server.guardedPort() + "/tank";
            FeedSettings right = with("CA_FILE", broker, "CERT_FILE", client, "KEY_FILE", key);
            assertRefused(address, with("CA_FILE", client, "CERT_FILE", client, "KEY_FILE", key), "TLS with");
            assertRefused(address.replace("127.0.0.1", "localhost"), right, "localhost found");
            try (Recording feed = subscribed(address, right)) {
                server.publish("tank", "{\"level\":1}");
                feed.awaitSamples(1);

                assertThat(feed.values("level")).containsExactly(1.0);
            }
        }
    }

    private String certificate(String name, String alternative) throws IOException {
        String command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=%1$s"
                + " -keyout %1$s.key -out %1$s.pem -addext subjectAltName=%2$s";
        Mosquitto.run(folder, "", command.formatted(name, alternative).split(" "));
        return folder.resolve(name + ".pem").toString();
    }

    @ParameterizedTest
    @CsvSource({
        "mqtt://localhost, USERNAME, needs a topic",
        "mqtt://localhost/a/#/b, USERNAME, needs a topic",
        "mqtt://localhost:70000/a, USERNAME, port from 1 to 65535",
        "mqtt://s3cret@localhost/a, USERNAME, no login",
        "mqtt://localhost/a, PASSWORD, SLUICE_MQTT_USERNAME is not",
        "mqtt://localhost/a, CA_FILE, Write mqtts://",
        "mqtts://localhost/a, CA_FILE, cannot be read"
    })
    void a_wrong_address_or_setting_is_refused_before_connecting(String address, String variable, String cause) {
        assertThatThrownBy(() -> Sources.open(address, with(variable, "s3cret"), Place.of("--from")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause)
                .hasMessageNotContaining("s3cret");
    }
}
