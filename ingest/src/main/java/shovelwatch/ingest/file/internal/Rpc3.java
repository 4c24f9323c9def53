package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import shovelwatch.ingest.file.internal.Channel.Timing;

/**
 * MTS RPC III time histories: blocks of 512 bytes with four settings each, then groups in which each channel has the same
 * number of points in turn. Whole numbers are multiplied by their channel's scale.
 */
final class Rpc3 implements LoggerFormat {
    private static final int KEY = 32;
    private static final int VALUE = 96;
    private static final int BLOCK = 512;
    private static final int MOST_BLOCKS = 1 << 15;
    private static final int LARGEST_GROUP = 1 << 20;

    @Override
    public String name() {
        return "RPC III";
    }

    @Override
    public boolean opens(String start) {
        return start.startsWith("FORMAT") && start.startsWith("NUM_HEADER_BLOCKS", KEY + VALUE);
    }

    @Override
    public Contents read(Store file) throws IOException {
        Header header = new Header(new Bytes(file));
        String format = header.text("FORMAT");
        if (!format.startsWith("BINARY") || !header.text("FILE_TYPE").matches("|TIME_HISTORY")) {
            throw new FormatException("this RPC III file is no binary time history. Save it as one, or as CSV.");
        }
        ByteOrder order = format.contains("BIG") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        Scalar type = header.text("DATA_TYPE").equals("FLOATING_POINT") ? Scalar.F32 : Scalar.I16;
        long width = header.count("CHANNELS", Contents.MOST_CHANNELS);
        long group = header.count("PTS_PER_GROUP", LARGEST_GROUP);
        long frame = header.count("PTS_PER_FRAME", LARGEST_GROUP);
        long framed = frame * header.count("FRAMES", Integer.MAX_VALUE)
                + (header.text("HALF_FRAMES").equals("1") ? frame / 2 : 0);
        long stated = header.text("SAMPLES").isEmpty() ? framed : header.count("SAMPLES", framed);
        long start = BLOCK * header.count("NUM_HEADER_BLOCKS", MOST_BLOCKS);
        long points = Math.max(0, file.size() - start) / type.size;
        if (points >= ((framed + group - 1) / group + 1) * group * width) {
            throw FormatException.damaged(start, "there are more samples than FRAMES and CHANNELS state");
        }
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < width; i++) {
            long inLastGroup = Math.max(0, Math.min(group, points % (group * width) - i * group));
            long size = Math.min(stated, points / (group * width) * group + inLastGroup);
            long first = start + i * group * type.size;
            double scale = type == Scalar.F32 ? 1 : header.number("SCALE.CHAN_" + (i + 1));
            Channel.Values values = () -> {
                Iterator<Run> runs = LongStream.iterate(0, done -> done < size, done -> done + group)
                        .mapToObj(done -> new Run(
                                first + done * width * type.size, Math.min(group, size - done), type.size, type, order))
                        .iterator();
                return Run.samples(file, () -> runs.hasNext() ? runs.next() : null)
                        .map(value -> value * scale);
            };
            channels.add(new Channel(
                    "",
                    header.text("DESC.CHAN_" + (i + 1)),
                    header.text("UNITS.CHAN_" + (i + 1)),
                    size,
                    values,
                    Timing.every(header.number("DELTA_T"))));
        }
        return new Contents(channels, channels.stream().anyMatch(channel -> channel.size() < stated), List.of());
    }

    private static final class Header {
        private final Bytes in;
        private final Map<String, String> settings = new HashMap<>();

        Header(Bytes in) throws IOException {
            this.in = in;
            for (long i = 0; i < 3 || i < count("NUM_PARAMS", 4 * count("NUM_HEADER_BLOCKS", MOST_BLOCKS)); i++) {
                settings.put(in.text(KEY), in.text(VALUE));
            }
        }

        String text(String key) {
            return settings.getOrDefault(key, "");
        }

        double number(String key) throws FormatException {
            try {
                return Double.parseDouble(text(key));
            } catch (NumberFormatException e) {
                throw in.damaged("the header has no number for " + key);
            }
        }

        long count(String key, long most) throws FormatException {
            if (!(number(key) >= 1)) {
                throw in.damaged(key + " is less than 1");
            }
            return in.checked(key, (long) number(key), most);
        }
    }
}
