package shovelwatch.ingest.file.internal;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Channel.Timing;

/**
 * MATLAB's level 5 files, which {@code -v6} and {@code -v7} write. Every vector is a channel, in structs and cells too,
 * and so is each line along a matrix's longer side. A scalar such as {@code fs} or {@code dt} gives the rate of the
 * vectors beside and below it. The libraries for this format hold each variable in memory whole, so it is walked here.
 */
final class Matlab implements LoggerFormat {
    private static final int HEADER = 128;
    private static final int MATRIX = 14;
    private static final int COMPRESSED = 15;

    @Override
    public String name() {
        return "MATLAB 5";
    }

    @Override
    public boolean opens(String start) {
        return start.startsWith("\0\1IM", HEADER - 4)
                || start.startsWith("\1\0MI", HEADER - 4)
                || start.startsWith("MATLAB 5.0 MAT");
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file).seek(HEADER - 2);
        in.order(in.u8() == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .seek(HEADER);
        Variables variables = new Variables(file);
        boolean cutOff = false;
        while (in.left() > 0 && !cutOff) {
            long start = in.position();
            long type = in.left() < 8 ? 0 : in.u32();
            long end = start + 8 + (type == 0 ? 0 : in.u32());
            cutOff = type == 0 || end > file.size();
            try {
                if (type == COMPRESSED) {
                    variables.readPacked(start + 8, end, in.order());
                } else if (type == MATRIX) {
                    variables.readPlain(in.seek(start), end);
                } else if (type != 0) {
                    throw in.damaged("no variable starts where the one before it ends");
                }
            } catch (EOFException e) {
                if (!cutOff) {
                    throw FormatException.damaged(start, "a variable holds less than it states");
                }
            }
            in.seek(end);
        }
        return new Contents(variables.channels(), cutOff, variables.passedOver);
    }

    /** An element's type and length, and where the next starts. One of up to four bytes shares a word with its type. */
    private record Tag(int type, long length, long next) {
        static Tag read(Bytes in, long end) throws IOException {
            long first = in.u32();
            if (first >>> 16 != 0) {
                return new Tag((int) first & 0xFFFF, in.checked("a short element", first >>> 16, 4), in.position() + 4);
            }
            long length = in.checked("the length of an element", in.u32(), end - in.position());
            return new Tag((int) first, length, in.position() + (length + 7) / 8 * 8);
        }

        Scalar scalar(Bytes in) throws FormatException {
            return switch (type) {
                case 1 -> Scalar.I8;
                case 2, 16 -> Scalar.U8;
                case 3 -> Scalar.I16;
                case 4, 17 -> Scalar.U16;
                case 5 -> Scalar.I32;
                case 6, 18 -> Scalar.U32;
                case 7 -> Scalar.F32;
                case 9 -> Scalar.F64;
                case 12 -> Scalar.I64;
                case 13 -> Scalar.U64;
                default -> throw in.damaged(type + " is no type of number");
            };
        }
    }

    private static final class Variables {
        private static final int CELL = 1;
        private static final int STRUCT = 2;
        private static final int CHAR = 4;
        private static final int FIRST_NUMERIC = 6;
        private static final int LAST_NUMERIC = 15;
        private static final int OPAQUE = 17;
        private static final int COMPLEX = 0x800;
        private static final int DEEPEST = 16;
        private static final int MOST_ELEMENTS = 1_000_000;
        private static final int WIDEST_MATRIX = 1024;
        private static final Pattern RATE =
                Pattern.compile("(?:fs|sr|srate|rate|samp(?:le|ling)?(?:rate|freq(?:uency)?))(?:hz)?");
        private static final Pattern INTERVAL = Pattern.compile("dt|ts|deltat|samp(?:le|ling)(?:time|interval|period)");

        private final Store file;
        private final List<Channel> vectors = new ArrayList<>();
        private final List<String> passedOver = new ArrayList<>();
        private final Map<String, Timing> rates = new HashMap<>();
        private final Map<String, String> units = new HashMap<>();
        private long elements;
        /** Where the present variable is packed in the file; null for a plain one. */
        private long @Nullable [] packed;
        /** Where the present variable's bytes give out, in a file that is cut off. */
        private long available;

        Variables(Store file) {
            this.file = file;
        }

        void readPlain(Bytes in, long end) throws IOException {
            packed = null;
            available = file.size();
            array(in, end, "", null, 0, end > file.size());
        }

        void readPacked(long from, long to, ByteOrder order) throws IOException {
            Inflated inflated = new Inflated(file, from, to);
            packed = new long[] {from, to};
            Bytes in = new Bytes(inflated).order(order);
            long end = 8 + in.checked("the length of a variable", in.skip(4).u32(), inflated.size());
            available = inflated.reach(end);
            if (to <= file.size() && available < end) {
                throw new EOFException();
            } else if (to > file.size() && available == end && inflated.isFinished()) {
                throw FormatException.damaged(from, "a variable is shorter than it states");
            }
            array(in.seek(0), end, "", null, 0, false);
        }

        /** Reads a whole element, whose name is its own unless one is given. */
        private void array(Bytes in, long outerEnd, String group, @Nullable String given, int depth, boolean cut)
                throws IOException {
            Tag whole = Tag.read(in, outerEnd);
            long end = in.position() + whole.length;
            in.checked("the number of variables", ++elements, MOST_ELEMENTS);
            in.checked("the depth of structs", depth, DEEPEST);
            if (whole.length > 0) {
                Tag tag = Tag.read(in, end);
                int flags = (int) in.u32();
                int kind = flags & 0xFF;
                in.seek(tag.next);
                long[] shape = kind == OPAQUE ? new long[] {0, 0} : shape(in, end);
                tag = Tag.read(in, end);
                String own = in.text(tag.length);
                String name = given == null ? own : given;
                in.seek(tag.next);
                long size = shape[0] * shape[1];
                if (kind == CELL || kind == STRUCT) {
                    members(in, end, path(group, name), kind == STRUCT, size, depth);
                } else if (kind == CHAR) {
                    text(in, end, group, name);
                } else if (kind >= FIRST_NUMERIC && kind <= LAST_NUMERIC && (flags & COMPLEX) == 0) {
                    numbers(in, end, group, name, shape, cut);
                } else if (passedOver.size() < Contents.MOST_CHANNELS) {
                    passedOver.add(path(group, name));
                }
            }
            in.seek(whole.next);
        }

        /** The rows, and the columns of all pages together. */
        private static long[] shape(Bytes in, long end) throws IOException {
            Tag tag = Tag.read(in, end);
            long rows = in.checked("a dimension", in.u32(), Integer.MAX_VALUE);
            long columns = 1;
            for (long i = in.checked("the number of dimensions", tag.length / 4, 32); i > 1; i--) {
                columns = in.checked("a dimension", columns * in.u32(), Integer.MAX_VALUE);
            }
            in.seek(tag.next);
            return new long[] {rows, columns};
        }

        private void members(Bytes in, long end, String path, boolean struct, long size, int depth) throws IOException {
            if (!struct) {
                for (long i = 0; i < size; i++) {
                    array(in, end, "", path + "{" + (i + 1) + "}", depth + 1, false);
                }
                return;
            }
            Tag tag = Tag.read(in, end);
            long each = Math.max(1, in.u32());
            tag = Tag.read(in.seek(tag.next), end);
            List<String> fields = new ArrayList<>();
            for (long i = in.checked("the number of fields", tag.length / each, Contents.MOST_CHANNELS); i > 0; i--) {
                fields.add(in.text(each));
            }
            in.seek(tag.next);
            for (long i = 0; i < size && !fields.isEmpty(); i++) {
                for (String field : fields) {
                    array(in, end, size == 1 ? path : path + "(" + (i + 1) + ")", field, depth + 1, false);
                }
            }
        }

        private void text(Bytes in, long end, String group, String name) throws IOException {
            Tag tag = Tag.read(in, end);
            if (key(name).matches("units?") && tag.length <= 64 && units.size() < Contents.MOST_CHANNELS) {
                byte[] bytes = new byte[(int) tag.length];
                in.window(bytes.length).get(bytes);
                boolean big = in.order().equals(ByteOrder.BIG_ENDIAN);
                units.put(
                        group,
                        new String(
                                        bytes,
                                        tag.scalar(in).size == 1
                                                ? Encodings.narrow(bytes)
                                                : big ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE)
                                .strip());
            }
        }

        private void numbers(Bytes in, long end, String group, String name, long[] shape, boolean cut)
                throws IOException {
            Tag tag = Tag.read(in, end);
            Scalar type = tag.scalar(in);
            long size = shape[0] * shape[1];
            if (tag.length / type.size != size || (cut && tag.next < end)) {
                throw in.damaged("the lengths of a variable do not agree with its " + size + " values");
            }
            long lines = Math.min(shape[0], shape[1]);
            if (size == 1) {
                setting(group, key(name), in.number(type));
            } else if (lines > WIDEST_MATRIX) {
                passedOver.add(path(group, name));
            } else if (!name.isEmpty()) {
                boolean down = shape[0] >= shape[1];
                for (long i = 0; i < lines; i++) {
                    Run run = new Run(
                                    in.position() + i * type.size * (down ? shape[0] : 1),
                                    size / lines,
                                    type.size * (down ? 1 : lines),
                                    type,
                                    in.order())
                            .before(available);
                    add(
                            in,
                            group,
                            name + (lines == 1 ? "" : down ? "(:," + (i + 1) + ")" : "(" + (i + 1) + ",:)"),
                            run);
                }
            }
        }

        private void add(Bytes in, String group, String name, Run run) throws FormatException {
            in.checked("the number of channels", vectors.size() + 1L, Contents.MOST_CHANNELS);
            long[] place = packed;
            Channel.Values values = () -> run.samples(place == null ? file : new Inflated(file, place[0], place[1]));
            vectors.add(new Channel(group, name, "", run.count(), values, Timing.UNKNOWN));
        }

        private void setting(String group, String key, double value) {
            if (rates.size() >= Contents.MOST_CHANNELS) {
                return;
            } else if (RATE.matcher(key).matches()) {
                rates.put(group, Timing.atRate(value));
            } else if (INTERVAL.matcher(key).matches()) {
                rates.putIfAbsent(group, Timing.every(value));
            }
        }

        List<Channel> channels() {
            return vectors.stream()
                    .map(vector -> new Channel(
                            vector.group(),
                            vector.name(),
                            vector.name().matches("(?i)t|time") ? "" : units.getOrDefault(vector.group(), ""),
                            vector.size(),
                            vector.values(),
                            rate(vector.group())))
                    .toList();
        }

        private Timing rate(String group) {
            return rates.containsKey(group) || group.isEmpty()
                    ? rates.getOrDefault(group, Timing.UNKNOWN)
                    : rate(group.substring(0, Math.max(0, group.lastIndexOf('.'))));
        }

        private static String path(String group, String name) {
            return group.isEmpty() ? name : group + "." + name;
        }

        private static String key(String name) {
            return name.toLowerCase(Locale.ROOT).replace("_", "");
        }
    }
}
