package shovelwatch.processing.stream;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.processing.internal.ReadingsLog;
import shovelwatch.processing.internal.raw.Scan;
import shovelwatch.processing.topic.TopicFollower;
import shovelwatch.processing.topic.Topics;
import shovelwatch.signal.Reading;
import shovelwatch.signal.Rejection;

/**
 * The topology: one processor and one store, so that one task sees all of a shovel.
 *
 * <pre>
 * readings ─┐                 ┌→ health, history, trends, wear
 * events   ─┼→ shovels, state ┼→ alerts, captures, passes
 * commands ─┘                 └→ rejected
 * </pre>
 */
public final class ShovelTopology {
    private static final String SOURCE = "inputs";
    private static final String PROCESSOR = "shovels";

    private final LikeParts likeParts = new LikeParts();
    private final Setting setting;
    private volatile Edition edition;
    private volatile ReadingsLog readingsLog = ReadingsLog.UNKNOWN;

    /** A fleet file as it was loaded at one time. */
    record Edition(int number, Fleet fleet, String fingerprint) {
        Edition(int number, Fleet fleet) {
            this(number, fleet, fleet.fingerprint());
        }
    }

    /** What every task shares. */
    record Setting(
            Supplier<Edition> edition,
            Supplier<ReadingsLog> readingsLog,
            int partitions,
            LikeParts likeParts,
            Scan.Source kafka,
            ThreadLocal<Pace.ThreadLoad> threadLoad,
            Counter assessments,
            Counter samples,
            Counter rejected) {}

    public ShovelTopology(Fleet fleet, int partitions, MeterRegistry meters) {
        this(fleet, partitions, meters, Scan.NOWHERE);
    }

    /** {@code kafka} gives back the readings that came before an overload was known. */
    ShovelTopology(Fleet fleet, int partitions, MeterRegistry meters, Scan.Source kafka) {
        edition = new Edition(0, fleet);
        setting = new Setting(
                () -> edition,
                () -> readingsLog,
                partitions,
                likeParts,
                kafka,
                ThreadLocal.withInitial(Pace.ThreadLoad::new),
                Counter.builder("shovelwatch.processor.assessments")
                        .description("Times that this processor has refreshed a shovel's figures.")
                        .register(meters),
                Counter.builder("shovelwatch.processor.samples")
                        .description("Samples that this processor has taken in, repeats included.")
                        .register(meters),
                Counter.builder("shovelwatch.processor.set.aside")
                        .description("Records that this processor could not use and sent to the rejected topic.")
                        .register(meters));
    }

    /** Puts another fleet file in force, from each task's next record. */
    public synchronized void setFleet(Fleet fleet) {
        edition = new Edition(edition.number + 1, fleet);
    }

    void setReadingsLog(ReadingsLog log) {
        readingsLog = log;
    }

    /** To be fed with {@link Topics#WEAR}. */
    public TopicFollower.Listener likeParts() {
        return likeParts;
    }

    public Topology build() {
        Topology topology = new Topology()
                .addSource(
                        SOURCE,
                        new StringDeserializer(),
                        new ByteArrayDeserializer(),
                        Reading.TOPIC,
                        Topics.EVENTS,
                        Topics.COMMANDS)
                .addProcessor(PROCESSOR, Task::new, SOURCE)
                .addStateStore(TaskStore.builder(), PROCESSOR);
        for (String topic : List.of(
                Topics.HEALTH,
                Topics.HISTORY,
                Topics.TRENDS,
                Topics.WEAR,
                Topics.ALERTS,
                Topics.CAPTURES,
                Topics.PASSES,
                Rejection.TOPIC)) {
            topology.addSink(topic, topic, new StringSerializer(), new ByteArraySerializer(), PROCESSOR);
        }
        return topology;
    }

    /** Streams may close and reopen a task, with its store rolled back. Nothing in memory may outlive that. */
    private final class Task implements Processor<String, byte[], String, byte[]> {
        private @Nullable ShovelProcessor open;

        @Override
        public void init(ProcessorContext<String, byte[]> context) {
            open = new ShovelProcessor(setting, context);
        }

        @Override
        public void process(Record<String, byte[]> record) {
            requireNonNull(open).process(record);
        }

        @Override
        public void close() {
            if (open != null) {
                open.close();
            }
            open = null;
        }
    }
}
