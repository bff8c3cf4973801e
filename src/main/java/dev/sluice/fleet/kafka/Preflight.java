package dev.sluice.fleet.kafka;

import dev.sluice.text.InputException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;

/** Finds, before a worker starts, the faults of a cluster on which Kafka Streams would wait without a word. */
final class Preflight {
    private static final Map<String, List<String>> REPLICAS = Map.of(
            "__consumer_offsets", List.of("offsets.topic.replication.factor"),
            "__transaction_state",
                    List.of("transaction.state.log.replication.factor", "transaction.state.log.min.isr"));

    private Preflight() {}

    /**
     * Makes the topic for events if it is missing.
     *
     * @throws InputException unless one cluster has both topics and can run transactions
     */
    static void prepare(Topic from, Topic to, ClientSettings settings) {
        if (!from.servers().equals(to.servers())
                && !ask(from, settings, Preflight::id).equals(ask(to, settings, Preflight::id))) {
            throw new InputException(
                    to.place(), "This is another cluster than that of --from. Exactly-once needs both topics in one.");
        }
        Set<String> topics = ask(from, settings, admin -> {
            Set<String> names = await(
                    admin.listTopics(new ListTopicsOptions().listInternal(true)).names());
            if (!names.contains(from.name())) {
                throw new InputException(
                        from.place(),
                        "There is no topic \"" + from.name() + "\" at " + from.servers()
                                + ", or this user may not see it. Create it, or correct the name.");
            }
            checkReplicas(admin, names, from);
            return names;
        });
        if (!topics.contains(to.name())) {
            ask(to, settings, admin -> create(admin, to));
        }
    }

    private static String id(Admin admin) {
        return await(admin.describeCluster().clusterId());
    }

    private static Topic create(Admin admin, Topic topic) {
        try {
            await(admin.createTopics(List.of(new NewTopic(topic.name(), Optional.empty(), Optional.empty())))
                    .all());
        } catch (TopicExistsException anotherWorkerWasFirst) {
            // It is there, which is all that matters.
        } catch (AuthorizationException refused) {
            throw new InputException(
                    topic.place(), "There is no topic \"" + topic.name() + "\", and this user may not create it.");
        }
        return topic;
    }

    private static void checkReplicas(Admin admin, Set<String> topics, Topic from) {
        Collection<Node> brokers = await(admin.describeCluster().nodes());
        ConfigResource broker = new ConfigResource(
                ConfigResource.Type.BROKER, brokers.iterator().next().idString());
        Config config;
        try {
            config = await(admin.describeConfigs(List.of(broker)).all()).get(broker);
        } catch (AuthorizationException notOursToSee) {
            return;
        }
        List<String> missing = new ArrayList<>();
        REPLICAS.forEach((topic, names) -> {
            for (String name : topics.contains(topic) ? List.<String>of() : names) {
                ConfigEntry entry = config == null ? null : config.get(name);
                if (entry != null && entry.value() != null && Integer.parseInt(entry.value()) > brokers.size()) {
                    missing.add("\n    " + name + "=" + brokers.size());
                }
            }
        });
        if (!missing.isEmpty()) {
            missing.sort(null);
            throw new InputException(
                    from.place(),
                    "This cluster cannot run transactions: it asks for more replicas than its " + brokers.size()
                            + " broker(s). Put this in server.properties and restart the broker:"
                            + String.join("", missing));
        }
    }

    private static <T> T ask(Topic topic, ClientSettings settings, Function<Admin, T> question) {
        try {
            Admin admin = Admin.create(settings.admin(topic));
            try {
                return question.apply(admin);
            } finally {
                admin.close(Duration.ZERO);
            }
        } catch (TimeoutException silent) {
            throw new InputException(
                    topic.place(),
                    "No Kafka broker answers at " + topic.servers() + ". Check the address, the broker's"
                            + " advertised.listeners, and whether it needs client settings for TLS or SASL.");
        } catch (KafkaException | IllegalArgumentException refused) {
            throw new InputException(
                    topic.place(), "Cannot use the broker at " + topic.servers() + ": " + settings.describe(refused));
        }
    }

    private static <T> T await(KafkaFuture<T> answer) {
        try {
            return answer.toCompletionStage().toCompletableFuture().join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof KafkaException cause ? cause : new KafkaException(failed);
        }
    }
}
