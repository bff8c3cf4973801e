package dev.sluice.fleet.kafka;

import dev.sluice.text.InputException;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.QuorumInfo;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnsupportedVersionException;

/** Finds, before a worker starts, the faults of a cluster on which Kafka Streams would wait without a word. */
final class Preflight {
    /** One of Kafka's own topics, and how the names of the broker's settings for it begin. */
    private record Internal(String topic, String prefix, String compression) {}

    private static final List<Internal> INTERNAL = List.of(
            new Internal("__consumer_offsets", "offsets.topic.", "producer"),
            new Internal("__transaction_state", "transaction.state.log.", "uncompressed"));

    private Preflight() {}

    /**
     * Makes the topic for events if it is missing, and on a lone node those that Kafka cannot make for itself.
     *
     * @throws InputException unless one cluster has both topics and can run transactions
     */
    static void prepare(Topic from, Topic to, ClientSettings settings, Consumer<String> notes) {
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
            checkReplicas(admin, names, from, notes);
            return names;
        });
        if (!topics.contains(to.name())) {
            ask(to, settings, admin -> create(admin, new NewTopic(to.name(), Optional.empty(), Optional.empty()), to));
        }
    }

    private static String id(Admin admin) {
        return await(admin.describeCluster().clusterId());
    }

    private static NewTopic create(Admin admin, NewTopic topic, Topic asked) {
        try {
            await(admin.createTopics(List.of(topic)).all());
        } catch (TopicExistsException anotherWorkerWasFirst) {
            // It is there, which is all that matters.
        } catch (AuthorizationException refused) {
            throw new InputException(
                    asked.place(), "There is no topic \"" + topic.name() + "\", and this user may not create it.");
        }
        return topic;
    }

    private static void checkReplicas(Admin admin, Set<String> topics, Topic from, Consumer<String> notes) {
        Collection<Node> brokers = await(admin.describeCluster().nodes());
        ConfigResource broker = new ConfigResource(
                ConfigResource.Type.BROKER, brokers.iterator().next().idString());
        Config config;
        try {
            config = await(admin.describeConfigs(List.of(broker)).all()).get(broker);
        } catch (AuthorizationException notOursToSee) {
            return;
        }
        if (config == null) {
            return;
        }
        Map<Internal, List<ConfigEntry>> unmet = new LinkedHashMap<>();
        for (Internal each : INTERNAL) {
            List<ConfigEntry> tooHigh = Stream.of("min.isr", "replication.factor")
                    .map(name -> config.get(each.prefix() + name))
                    .filter(entry ->
                            entry != null && entry.value() != null && Integer.parseInt(entry.value()) > brokers.size())
                    .toList();
            if (!topics.contains(each.topic()) && !tooHigh.isEmpty()) {
                unmet.put(each, tooHigh);
            }
        }
        List<ConfigEntry> all = unmet.values().stream().flatMap(List::stream).toList();
        if (all.isEmpty()) {
            return;
        }
        if (!all.stream().allMatch(ConfigEntry::isDefault) || !isLone(admin, brokers)) {
            throw new InputException(
                    from.place(),
                    "This cluster cannot run transactions: it asks for more replicas than its " + brokers.size()
                            + " broker(s). Start more brokers, or put this in server.properties and restart:"
                            + all.stream()
                                    .map(entry -> "\n    " + entry.name() + "=" + brokers.size())
                                    .collect(Collectors.joining()));
        }
        for (Internal each : unmet.keySet()) {
            create(admin, withOneReplica(each, config), from);
            notes.accept("The cluster is one node, so " + each.topic() + " has been created with one replica.");
        }
    }

    /** A broker that is its own only controller, and so not merely the first of several to start. */
    private static boolean isLone(Admin admin, Collection<Node> brokers) {
        try {
            QuorumInfo quorum = await(admin.describeMetadataQuorum().quorumInfo());
            return brokers.size() == 1
                    && quorum.voters().size() == 1
                    && quorum.observers().isEmpty()
                    && quorum.leaderId() == brokers.iterator().next().id();
        } catch (AuthorizationException | UnsupportedVersionException unknown) {
            return false;
        }
    }

    /** As the broker would make it, but for the replicas. */
    private static NewTopic withOneReplica(Internal internal, Config broker) {
        int partitions = Integer.parseInt(
                broker.get(internal.prefix() + "num.partitions").value());
        return new NewTopic(internal.topic(), partitions, (short) 1)
                .configs(Map.of(
                        "cleanup.policy",
                        "compact",
                        "compression.type",
                        internal.compression(),
                        "min.insync.replicas",
                        "1",
                        "segment.bytes",
                        broker.get(internal.prefix() + "segment.bytes").value()));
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
