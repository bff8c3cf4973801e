package dev.sluice.fleet.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.text.InputException;
import dev.sluice.text.Place;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClientSettingsTest {
    @TempDir
    Path folder;

    private ClientSettings settings(String text) throws IOException {
        return new ClientSettings(Files.writeString(folder.resolve("client.properties"), text));
    }

    private static Topic topic(String address) {
        return Topic.parse(address, Place.of("--from"));
    }

    private static Topic unserved() throws IOException {
        return topic("kafka://127.0.0.1:" + Broker.freePort() + "/samples");
    }

    @Test
    void an_address_may_name_several_brokers_and_leave_out_the_port() {
        assertThat(topic("kafka://a,b:1,[::1]/t.x").servers()).isEqualTo("a:9092,b:1,[::1]:9092");
    }

    @Test
    void a_password_in_an_address_is_refused_and_not_shown() {
        assertThatThrownBy(() -> topic("kafka://me:hunter2@host/t"))
                .hasMessageContaining("client settings")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void the_file_is_laid_over_the_defaults_even_with_a_byte_order_mark() throws IOException {
        assertThat(settings("\uFEFFcommit.interval.ms = 50 \r\nsecurity.protocol=SSL\r\n")
                        .streams(unserved(), "g", folder))
                .containsEntry("commit.interval.ms", "50")
                .containsEntry("security.protocol", "SSL")
                .containsEntry("processing.guarantee", "exactly_once_v2");
    }

    @Test
    void exactly_once_cannot_be_turned_off() {
        assertThatThrownBy(() -> settings("processing.guarantee=at_least_once"))
                .hasMessageContaining("always exactly_once_v2");
    }

    @Test
    void a_secret_that_kafka_would_quote_is_hidden() throws IOException {
        ClientSettings broken = settings("""
                security.protocol=SASL_PLAINTEXT
                sasl.mechanism=PLAIN
                sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule required password=my hunter2;
                """);
        Topic topic = unserved();
        assertThatThrownBy(() -> Preflight.prepare(topic, topic, broken, note -> {}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("***")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void either_time_limit_may_be_given_alone() throws IOException {
        for (String limit : List.of("request.timeout.ms=20000", "default.api.timeout.ms=5000")) {
            Map<String, Object> admin = settings(limit).admin(unserved());
            assertThatCode(() -> Admin.create(admin).close(Duration.ZERO)).doesNotThrowAnyException();
        }
    }

    @Test
    void a_missing_trust_store_is_called_that() throws IOException {
        ClientSettings lost = settings("security.protocol=SSL\nssl.truststore.location=absent.p12");
        Topic topic = unserved();
        assertThatThrownBy(() -> Preflight.prepare(topic, topic, lost, note -> {}))
                .hasMessageContainingAll("SSL keystore absent.p12", "there is no such file");
    }

    @Test
    void a_broker_that_does_not_answer_is_named() throws IOException {
        ClientSettings impatient = settings("default.api.timeout.ms=200\nrequest.timeout.ms=200");
        Topic topic = unserved();
        assertThatThrownBy(() -> Preflight.prepare(topic, topic, impatient, note -> {}))
                .hasMessageContaining("No Kafka broker answers at " + topic.servers());
    }
}
