package shovelwatch.vibration;

import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;

/**
 * Decides which capture stands for a stretch of time: the longest, and among equals the one whose start time hashes
 * highest. So the choice is the same in any order of arrival, falls on no fixed point of the dig cycle, and changes only
 * about ln n times in n captures.
 */
record Rank(long start, int samples) {
    /** What was made of a capture. */
    interface Holder {
        Rank rank();
    }

    boolean beats(Rank other) {
        return samples != other.samples ? samples > other.samples : lot() > other.lot();
    }

    /** The SplitMix64 finaliser. Stored state depends on it. */
    private long lot() {
        long z = (start ^ (start >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }

    ByteWriter write(ByteWriter out) {
        return out.putLong(start).putLong(samples);
    }

    static Rank read(ByteReader in) {
        return new Rank(in.getLong(), in.getInt());
    }
}
