package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import shovelwatch.ingest.file.internal.Channel.Timing;

/**
 * HBM catman's binary format: a header for the file, one for each channel, and then each channel's values whole, as
 * doubles, as floats, or as 15 bits between a least and a greatest value.
 */
final class CatmanBinary implements LoggerFormat {
    private static final int FIRST_VERSION = 5010;
    private static final int LAST_VERSION = 5019;
    private static final int RESERVED_TEXTS = 32;
    /** Where the precision stands in a channel's extended header. */
    private static final int PRECISION_AT = 140;

    private static final double DEAD = -1_000_000;
    private static final double FROM_1899_TO_1970_DAYS = 25_569;

    private record Entry(String name, String unit, long count, boolean numeric, Scalar type, int width, Timing timing) {
        long bytes(long values) {
            return values * width + (type == Scalar.U16 && values > 0 ? 16 : 0);
        }
    }

    @Override
    public String name() {
        return "HBM catman";
    }

    @Override
    public boolean opens(String start) {
        int version = start.length() < 2 ? 0 : start.charAt(0) | start.charAt(1) << 8;
        return version >= FIRST_VERSION && version <= LAST_VERSION;
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file).skip(2);
        long offset = in.u32();
        for (int i = 0; i <= RESERVED_TEXTS; i++) {
            text(in, in.u16(), offset);
        }
        long count = in.checked("the number of channels", in.u16(), Contents.MOST_CHANNELS);
        in.skip(4 + 4 * count + 4);
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            entries.add(entry(in, offset));
        }
        long missing =
                offset + entries.stream().mapToLong(e -> e.bytes(e.count)).sum() - file.size();
        refuseWrongCount(in, entries, missing);
        List<Channel> channels = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        for (Entry entry : entries) {
            if (entry.numeric) {
                channels.add(channel(file, entry, offset));
            } else {
                passedOver.add(entry.name);
            }
            offset += entry.bytes(entry.count);
        }
        return new Contents(channels, missing > 0, passedOver);
    }

    /** A wrong count shifts every later channel. It shows where a neighbour's count would fit the file exactly. */
    private static void refuseWrongCount(Bytes in, List<Entry> entries, long missing) throws FormatException {
        for (int i = 0; missing != 0 && i < entries.size(); i++) {
            Entry entry = entries.get(i);
            for (int other : new int[] {i - 1, i + 1}) {
                if (other >= 0
                        && other < entries.size()
                        && entry.bytes(entry.count) - entry.bytes(entries.get(other).count) == missing) {
                    throw in.damaged("channel " + (i + 1) + " states " + entry.count + " values, and holds "
                            + entries.get(other).count);
                }
            }
        }
    }

    private static Entry entry(Bytes in, long end) throws IOException {
        long count = in.checked("a channel's length", in.skip(2).u32(), Integer.MAX_VALUE);
        String name = text(in, in.u16(), end);
        String unit = text(in, in.u16(), end);
        text(in, in.u16(), end);
        boolean numeric = in.u16() == 0;
        int width = in.u16();
        long extended = in.checked("a channel's header", in.skip(8).u32(), end - in.position());
        long start = in.position();
        Timing timing = Timing.UNKNOWN;
        if (extended >= 16) {
            double began = (in.f64() - FROM_1899_TO_1970_DAYS) * 86_400;
            timing = Timing.of(in.f64() / 1000, Math.rint(began * 1000) / 1000, true);
        }
        int precision = extended > PRECISION_AT ? in.seek(start + PRECISION_AT).u8() : 0;
        Scalar type = precision == 1 ? Scalar.F32 : precision == 2 ? Scalar.U16 : Scalar.F64;
        int scalePoints = in.seek(start + extended + 2).u8();
        in.skip(8L * scalePoints + 2);
        text(in, in.u16(), end);
        text(in, in.u32(), end);
        return new Entry(name, unit, count, numeric, type, numeric ? type.size : width, timing);
    }

    private static String text(Bytes in, long length, long end) throws IOException {
        return in.text(in.checked("the length of a text", length, end - in.position()));
    }

    private static Channel channel(Store file, Entry entry, long offset) {
        boolean packed = entry.type == Scalar.U16;
        Run run = new Run(offset + (packed ? 16 : 0), entry.count, entry.width, entry.type, ByteOrder.LITTLE_ENDIAN)
                .before(file.size());
        Channel.Values values = () -> {
            Samples samples = run.samples(file);
            if (packed && run.count() > 0) {
                Bytes limits = new Bytes(file).seek(offset);
                double least = limits.f64();
                double step = (limits.f64() - least) / Short.MAX_VALUE;
                samples = samples.map(steps -> least + steps * step);
            }
            return samples.map(value -> value == DEAD ? Double.NaN : value);
        };
        return new Channel("", entry.name, entry.unit, run.count(), values, entry.timing);
    }
}
