package shovelwatch.ingest.payload;

import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;
import shovelwatch.signal.SampleBlock;

/**
 * A value or a block as a message holds it, before it is known whose it is.
 *
 * @param name what the sender calls it
 * @param tags whatever else the message says about it, such as a host or a device
 * @param values NaN where the sender marks a value as missing or bad; null if it is text or a structure
 * @param rateHz 0 if the message states none
 * @param unit as the message states it
 */
@SuppressWarnings("ArrayRecordComponent")
public record Field(
        String name,
        Map<String, String> tags,
        Stamp stamp,
        double @Nullable [] values,
        double rateHz,
        @Nullable String unit) {
    public Field(String name, Map<String, String> tags, Stamp stamp, double @Nullable [] values) {
        this(name, tags, stamp, values, 0, null);
    }

    /** This field if its quality is {@code good}, and else the same stretch of time with nothing usable in it. */
    public Field withQuality(boolean good) {
        if (good) {
            return this;
        }
        double[] missing = new double[values == null ? 1 : values.length];
        Arrays.fill(missing, Double.NaN);
        return new Field(name, tags, stamp, missing, rateHz, unit);
    }

    /** One value with no rate is a spot reading; several take {@code usualRateHz}. */
    public SampleBlock block(long start, @Nullable Double usualRateHz) {
        if (values == null || values.length == 0) {
            throw Reason.UNREADABLE.because(Text.quoted(name) + " holds no number."
                    + (values == null ? " If it is hexadecimal text, set the gateway's \"hex\"." : ""));
        }
        if (rateHz != 0) {
            return SampleBlock.of(start, rateHz, values);
        }
        if (values.length == 1) {
            return SampleBlock.spot(start, values[0]);
        }
        if (usualRateHz == null) {
            throw Reason.UNREADABLE.because(
                    "the block states no rate, and its sensor has no rate_hz in the fleet file.");
        }
        return SampleBlock.of(start, usualRateHz, values);
    }
}
