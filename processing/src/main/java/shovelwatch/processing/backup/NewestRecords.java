package shovelwatch.processing.backup;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Passes on the newest record of each key, in bounded memory. Past the bound a key may be passed on more than once,
 * and then the later record counts.
 */
final class NewestRecords implements PartitionReader.Sink {
    /** What holding a record costs beside its bytes. */
    private static final int OVERHEAD = 128;

    private final PartitionReader.Sink out;
    private final long mostBytes;
    private final Map<ByteBuffer, Held> held = new LinkedHashMap<>();
    private long bytes;
    private boolean spilled;

    private static final class Held {
        final byte @Nullable [] value;
        final long weight;

        Held(byte[] key, byte @Nullable [] value) {
            this.value = value;
            weight = (long) OVERHEAD + key.length + (value == null ? 0 : value.length);
        }
    }

    NewestRecords(long mostBytes, PartitionReader.Sink out) {
        this.mostBytes = mostBytes;
        this.out = out;
    }

    @Override
    public void accept(byte[] key, byte @Nullable [] value) throws IOException {
        Held replaced = held.remove(ByteBuffer.wrap(key));
        bytes -= replaced == null ? 0 : replaced.weight;
        if (value != null || spilled) {
            Held record = new Held(key, value);
            held.put(ByteBuffer.wrap(key), record);
            bytes += record.weight;
        }
        shrinkTo(mostBytes);
    }

    void finish() throws IOException {
        shrinkTo(0);
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each buffer wraps a whole key.
    private void shrinkTo(long size) throws IOException {
        for (Iterator<Map.Entry<ByteBuffer, Held>> oldest = held.entrySet().iterator(); bytes > size; ) {
            Map.Entry<ByteBuffer, Held> record = oldest.next();
            out.accept(record.getKey().array(), record.getValue().value);
            bytes -= record.getValue().weight;
            oldest.remove();
            spilled = true;
        }
    }
}
