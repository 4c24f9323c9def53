package shovelwatch.processing.stream;

import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.WrappedStateStore;
import shovelwatch.processing.topic.Topics;

/**
 * A task's state store, which lets its processor write what it has held back just before each commit. Streams has no
 * public call for that moment, but it is when it flushes the store's cache, inside the transaction of the offsets.
 */
final class TaskStore extends WrappedStateStore<KeyValueStore<Bytes, byte[]>, Bytes, byte[]> {
    private Runnable beforeCommit = () -> {};

    private TaskStore(KeyValueStore<Bytes, byte[]> records) {
        super(records);
    }

    void beforeCommit(Runnable save) {
        beforeCommit = save;
    }

    /** A task that failed opens the same store again, rolled back, and what its processor held back must not follow. */
    @Override
    public void close() {
        beforeCommit = () -> {};
        super.close();
    }

    @Override
    public void flushCache() {
        beforeCommit.run();
        super.flushCache();
    }

    static StoreBuilder<TaskStore> builder() {
        return new Builder(Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(Topics.STORE), Serdes.Bytes(), Serdes.ByteArray())
                .withCachingEnabled());
    }

    private record Builder(StoreBuilder<KeyValueStore<Bytes, byte[]>> records) implements StoreBuilder<TaskStore> {
        @Override
        public TaskStore build() {
            return new TaskStore(records.build());
        }

        @Override
        public Builder withCachingEnabled() {
            return new Builder(records.withCachingEnabled());
        }

        @Override
        public Builder withCachingDisabled() {
            return new Builder(records.withCachingDisabled());
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            return new Builder(records.withLoggingEnabled(config));
        }

        @Override
        public Builder withLoggingDisabled() {
            return new Builder(records.withLoggingDisabled());
        }

        @Override
        public Map<String, String> logConfig() {
            return records.logConfig();
        }

        @Override
        public boolean loggingEnabled() {
            return records.loggingEnabled();
        }

        @Override
        public String name() {
            return records.name();
        }
    }
}
