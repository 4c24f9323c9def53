package shovelwatch.signal;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.input.BadInputException;

/** One sensor's samples, uncalibrated, as the readings topic holds them under their shovel's id. */
public record Reading(String sensor, SampleBlock block) {
    /** The topic that the bridge writes and the processor reads. */
    public static final String TOPIC = "shovelwatch.readings";

    private static final int VERSION = 1;

    /** A later release's reading stops the processor, which stray text in the topic must not. No text opens this low. */
    private static final int LAST_VERSION_EVER = 15;

    public byte[] toBytes() {
        ByteWriter out = new ByteWriter().putLong(VERSION).putString(sensor);
        block.write(out);
        return out.toBytes();
    }

    /** The sensor of a reading of any version, since every version opens with its number and then the sensor's id. */
    public static String sensorIn(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        in.getLong();
        return in.getString();
    }

    public static Reading fromBytes(byte[] bytes) {
        ByteReader in = new ByteReader(bytes);
        long version = in.getLong();
        if (version < 1 || version > LAST_VERSION_EVER) {
            throw new BadInputException("the record is no reading: it does not open with a version");
        }
        UnknownVersionException.check("a reading", version, VERSION);
        return new Reading(in.getString(), SampleBlock.read(in));
    }
}
