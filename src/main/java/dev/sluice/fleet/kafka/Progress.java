package dev.sluice.fleet.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;

/**
 * Knows, for each partition, a moment by the worker's clock such that all that was published before it has been
 * judged. Silence is measured up to that moment, so a device whose samples wait in a backlog is not silent.
 */
final class Progress implements Monitors.Clock {
    private record Mark(long moment, long end) {}

    private final Topic topic;
    private final String group;
    private final Map<TopicPartition, Mark> ahead = new HashMap<>();
    private final Map<Integer, Long> reached = new ConcurrentHashMap<>();
    private volatile long listeningSince;

    Progress(Topic topic, String group) {
        this.topic = topic;
        this.group = group;
    }

    @Override
    public long listeningSince() {
        return listeningSince;
    }

    @Override
    public long judgedUpTo(int partition) {
        return reached.getOrDefault(partition, 0L);
    }

    /** Compares the group's offsets with the ends of the partitions, and tells whether the cluster answered. */
    boolean update(Admin admin) throws InterruptedException {
        try {
            Map<TopicPartition, OffsetAndMetadata> committed =
                    await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
            Map<TopicPartition, OffsetSpec> asked = new HashMap<>();
            committed.forEach((partition, offset) -> {
                if (offset != null && partition.topic().equals(topic.name())) {
                    asked.put(partition, OffsetSpec.latest());
                }
            });
            long now = System.currentTimeMillis();
            await(admin.listOffsets(asked, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                            .all())
                    .forEach((partition, end) -> advance(
                            partition,
                            Objects.requireNonNull(committed.get(partition)).offset(),
                            new Mark(now, end.offset())));
            return true;
        } catch (ExecutionException | TimeoutException unanswered) {
            listeningSince = System.currentTimeMillis();
            return false;
        }
    }

    private void advance(TopicPartition partition, long committed, Mark latest) {
        Mark mark = committed >= latest.end() ? latest : ahead.getOrDefault(partition, latest);
        if (committed >= mark.end()) {
            reached.put(partition.partition(), mark.moment());
            mark = latest;
        }
        ahead.put(partition, mark);
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws InterruptedException, ExecutionException, TimeoutException {
        return answer.get(5, TimeUnit.SECONDS);
    }
}
