package shovelwatch.state;

import java.util.function.BiFunction;
import java.util.function.Supplier;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.SampleBlock;

/**
 * What is kept of a stretch of signal. Summarising two stretches apart and appending one to the other must give the
 * summary of both together, in any grouping. That law is what makes results independent of message order.
 */
public interface Summary<S extends Summary<S>> {
    /** Continues with the samples that come next in sensor time. They all lie in one hour. */
    void add(SampleBlock block);

    /** Continues with a later stretch, perhaps after a gap. Leaves {@code later} unchanged and shares nothing with it. */
    void append(S later);

    void write(ByteWriter out);

    /**
     * How a kind of summary is made and read back.
     *
     * @param version the format that {@link Summary#write} writes
     * @param reader given the bytes and the version that they were written in
     */
    record Format<S>(int version, Supplier<S> empty, BiFunction<ByteReader, Integer, S> reader) {}
}
