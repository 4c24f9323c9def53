package shovelwatch.processing.stream;

import java.util.Map;
import org.apache.kafka.streams.state.RocksDBConfigSetter;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.Cache;
import org.rocksdb.CompressionType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;

/** Keeps RocksDB's memory small: one cache for all tasks, where the default is 100 MB for each. Streams makes this by name. */
public final class SmallRocks implements RocksDBConfigSetter {
    private static final Cache SHARED = new LRUCache(32L << 20);

    @Override
    public void setConfig(String storeName, Options options, Map<String, Object> configs) {
        options.setTableFormatConfig(((BlockBasedTableConfig) options.tableFormatConfig()).setBlockCache(SHARED));
        options.setWriteBufferSize(4L << 20);
        options.setMaxWriteBufferNumber(2);
        options.setCompressionType(CompressionType.LZ4_COMPRESSION);
        options.setKeepLogFileNum(3);
    }

    @Override
    public void close(String storeName, Options options) {
        // The cache is shared, and lasts as long as the process.
    }
}
