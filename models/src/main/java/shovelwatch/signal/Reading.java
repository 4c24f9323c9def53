package shovelwatch.signal;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/** One sensor's samples, uncalibrated, as the readings topic holds them under their shovel's id. */
public record Reading(String sensor, SampleBlock block) {
    /** The topic that the bridge writes and the processor reads. */
    public static final String TOPIC = "shovelwatch.readings";

    private static final int VERSION = 1;

    public byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putString(sensor);
        block.write(out);
        return out.toBytes();
    }

    public static Reading fromBytes(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.version("a reading", VERSION);
        return new Reading(in.getString(), SampleBlock.read(in));
    }
}
