package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/** So many values of a channel, from a place in the file on and {@code stride} bytes apart. */
record Run(long offset, long count, long stride, Scalar type, ByteOrder order) {
    /** The runs of a channel, one after the other, and then null. */
    @FunctionalInterface
    interface Sequence {
        @Nullable
        Run next() throws IOException;
    }

    /** As much of the run as lies before {@code end}. */
    Run before(long end) {
        long whole = end - offset < type.size ? 0 : (end - offset - type.size) / stride + 1;
        return new Run(offset, Math.min(count, whole), stride, type, order);
    }

    Samples samples(Store store) {
        return new Reader(store, this, () -> null);
    }

    static Samples samples(Store store, Sequence runs) {
        return new Reader(store, new Run(0, 0, 1, Scalar.U8, ByteOrder.LITTLE_ENDIAN), runs);
    }

    private static final class Reader implements Samples {
        private final Bytes bytes;
        private final Sequence rest;
        private @Nullable Run run;
        private long done;

        Reader(Store store, Run first, Sequence rest) {
            bytes = new Bytes(store);
            run = first;
            this.rest = rest;
        }

        @Override
        public int read(double[] into) throws IOException {
            int size = 0;
            while (run != null && size < into.length) {
                if (done == run.count) {
                    run = rest.next();
                    done = 0;
                } else {
                    size += read(run, into, size);
                }
            }
            return size;
        }

        private int read(Run from, double[] into, int start) throws IOException {
            Scalar type = from.type;
            ByteBuffer window = bytes.order(from.order)
                    .seek(from.offset + done * from.stride)
                    .window(type.size);
            int count = (int) Math.min(
                    Math.min(into.length - start, from.count - done),
                    (window.remaining() - type.size) / from.stride + 1);
            int stride = (int) from.stride;
            for (int i = 0, at = window.position(); i < count; i++, at += stride) {
                into[start + i] = type.at(window, at);
            }
            done += count;
            return count;
        }
    }
}
