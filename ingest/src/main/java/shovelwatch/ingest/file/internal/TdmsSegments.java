package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Walks the segments of a TDMS file, and keeps only what is in force. A segment states what has changed since the one
 * before, and its data is one chunk after another of the same layout.
 *
 * <pre>
 * "TDSm" | contents u32 | version u32 | length u64 | length of metadata u64 | metadata | chunk | chunk | ...
 * </pre>
 */
final class TdmsSegments {
    private static final int TAG = 'T' | 'D' << 8 | 'S' << 16 | 'm' << 24;
    private static final int LEAD_IN = 28;
    private static final int HAS_METADATA = 1 << 1;
    private static final int NEW_LIST = 1 << 2;
    private static final int HAS_DATA = 1 << 3;
    private static final int INTERLEAVED = 1 << 5;
    private static final int BIG_ENDIAN = 1 << 6;
    private static final long NO_DATA = 0xFFFF_FFFFL;
    private static final int DAQMX = 0x1269;
    private static final int DAQMX_DIGITAL = 0x126A;
    private static final int STRING = 0x20;
    private static final long LARGEST_CHUNK = 1L << 40;
    private static final int MOST_PROPERTIES = 200_000;
    private static final Pattern KEPT = Pattern.compile("wf_|unit_string|NI_(?:Scal|Number_Of_Scales|UnitDescription)");
    private static final List<Scalar> DAQMX_TYPES = List.of(
            Scalar.U8,
            Scalar.I8,
            Scalar.U16,
            Scalar.I16,
            Scalar.U32,
            Scalar.I32,
            Scalar.U64,
            Scalar.I64,
            Scalar.F32,
            Scalar.F64);

    /** The file, a group or a channel. */
    static final class Entry {
        final String path;
        final Map<String, Object> properties = new HashMap<>();
        /** Null for text, and whatever else is no signal. */
        @Nullable
        Scalar type;
        /** The bit that holds a digital line, or -1. */
        int bit = -1;

        private long count;
        private long bytes;
        private int buffer = -1;
        private long inRow;
        private long[] rowBytes = {};
        private boolean hasData;
        private long offset;
        private long stride;

        private Entry(String path) {
            this.path = path;
        }
    }

    private final Bytes in;
    private final boolean keepsProperties;
    private final Map<String, Entry> all = new LinkedHashMap<>();
    private final Map<String, Entry> listed = new LinkedHashMap<>();
    private List<Entry> withData = List.of();
    private long properties;
    private boolean interleaved;
    private boolean byRows;
    private long chunkBytes;
    private long dataStart;
    private long dataEnd;
    private long next;
    private boolean cutOff;

    TdmsSegments(Store file, boolean keepsProperties) {
        in = new Bytes(file);
        this.keepsProperties = keepsProperties;
    }

    Map<String, Entry> entries() {
        return all;
    }

    List<Entry> withData() {
        return withData;
    }

    boolean isCutOff() {
        return cutOff;
    }

    /** Moves to the next segment whose metadata is whole. */
    boolean next() throws IOException {
        if (cutOff || in.seek(next).left() == 0) {
            return false;
        }
        long tag = in.left() < LEAD_IN ? 0 : in.order(ByteOrder.LITTLE_ENDIAN).u32();
        cutOff = tag == 0 && (in.left() < LEAD_IN || in.i64() == 0);
        if (cutOff) {
            return false;
        } else if (tag != TAG) {
            throw FormatException.damaged(next, "no segment starts where the one before it ends");
        }
        long contents = in.u32();
        in.order((contents & BIG_ENDIAN) != 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        // A writer that dies leaves the length at all ones.
        long stated = in.skip(4).i64();
        long length = stated == -1 ? LARGEST_CHUNK : in.checked("the length of a segment", stated, LARGEST_CHUNK);
        long metadata = in.checked("the length of a segment's metadata", in.i64(), length);
        cutOff = length > in.left();
        dataStart = in.position() + metadata;
        next = in.position() + Math.min(length, in.left());
        if (dataStart > next) {
            return false;
        }
        boolean wasInterleaved = interleaved;
        interleaved = (contents & INTERLEAVED) != 0;
        if ((contents & HAS_METADATA) != 0) {
            readMetadata((contents & NEW_LIST) != 0);
        }
        if ((contents & HAS_METADATA) != 0 || interleaved != wasInterleaved) {
            layOut();
        }
        dataEnd = (contents & HAS_DATA) != 0 && chunkBytes > 0 ? next : dataStart;
        checkLength();
        return true;
    }

    private void checkLength() throws IOException {
        if (dataEnd > dataStart && !cutOff) {
            in.checked("the length of a segment's values", chunkBytes, dataEnd - dataStart);
        }
        for (long at = dataStart; cutOff && chunkBytes > 0 && at + LEAD_IN <= dataEnd; at += chunkBytes) {
            ByteOrder order = in.order();
            boolean segment = in.seek(at).order(ByteOrder.LITTLE_ENDIAN).u32() == TAG && in.u32() < 0x100;
            in.order(order);
            if (segment) {
                throw FormatException.damaged(at, "a segment starts inside the stated length of the one before it");
            }
        }
    }

    long chunks() {
        return dataEnd == dataStart ? 0 : (dataEnd - dataStart + chunkBytes - 1) / chunkBytes;
    }

    /** The entry's whole values in one chunk of the segment; null if it has none there. */
    @Nullable
    Run run(Entry entry, long chunk) {
        Scalar type = entry.type;
        if (type == null || !entry.hasData || entry.count == 0) {
            return null;
        }
        long start = dataStart + chunk * chunkBytes;
        long left = dataEnd - start;
        if (left < chunkBytes && !cutOff && !byRows) {
            // A writer that was stopped in good order shortens each channel of its last chunk alike.
            double share = (double) left / chunkBytes;
            return new Run(
                            start + Math.round(entry.offset * share),
                            Math.round(entry.count * share),
                            type.size,
                            type,
                            in.order())
                    .before(dataEnd);
        }
        return new Run(start + entry.offset, entry.count, entry.stride, type, in.order()).before(dataEnd);
    }

    private void readMetadata(boolean newList) throws IOException {
        if (newList) {
            listed.values().forEach(entry -> entry.hasData = false);
            listed.clear();
        }
        for (long i = within("the number of objects", in.u32()); i > 0; i--) {
            Entry entry = all.computeIfAbsent(text(), Entry::new);
            in.checked("the number of channels", all.size(), Contents.MOST_CHANNELS);
            listed.put(entry.path, entry);
            long index = in.u32();
            entry.hasData = index != NO_DATA;
            if (index == DAQMX || index == DAQMX_DIGITAL) {
                readDaqmxIndex(entry, index == DAQMX_DIGITAL);
            } else if (index != NO_DATA && index != 0) {
                int type = (int) in.u32();
                entry.count = in.checked("the number of values", in.skip(4).i64(), LARGEST_CHUNK);
                entry.type = scalar(type);
                entry.buffer = -1;
                entry.bytes = type == STRING
                        ? in.checked("the length of a channel's text", in.i64(), LARGEST_CHUNK)
                        : entry.count * size(type);
            }
            for (long j = within("the number of properties", in.u32()); j > 0; j--) {
                readProperty(entry);
            }
        }
    }

    /** DAQmx writes each device's rows to a buffer of its own, and a scaler tells a channel's place in the row. */
    private void readDaqmxIndex(Entry entry, boolean digital) throws IOException {
        entry.count = in.checked("the number of values", in.skip(8).i64(), Integer.MAX_VALUE);
        long scalers = within("the number of scalers", in.u32());
        long end = in.position() + scalers * (digital ? 17 : 20);
        long code = in.u32();
        entry.buffer = (int) in.checked("the number of a buffer", in.u32(), 255);
        long place = in.u32();
        entry.type = scalers == 1 && code < DAQMX_TYPES.size() ? DAQMX_TYPES.get((int) code) : null;
        entry.inRow = digital ? place / 8 : place;
        entry.bit = digital ? (int) (place % 8) : -1;
        entry.rowBytes =
                new long[(int) in.checked("the number of buffers", in.seek(end).u32(), 256)];
        for (int i = 0; i < entry.rowBytes.length; i++) {
            entry.rowBytes[i] = in.checked("the width of a buffer", in.u32(), 1 << 20);
        }
        if (entry.buffer >= entry.rowBytes.length
                || entry.inRow + (entry.type == null ? 1 : entry.type.size) > entry.rowBytes[entry.buffer]) {
            throw in.damaged("a channel lies outside its buffer");
        }
    }

    private void readProperty(Entry entry) throws IOException {
        String name = text();
        int type = (int) in.u32();
        Scalar scalar = scalar(type);
        Object value = type == STRING ? text() : scalar != null ? (Object) in.number(scalar) : null;
        if (value == null) {
            in.skip(size(type));
        } else if (keepsProperties && KEPT.matcher(name).lookingAt()) {
            Object before = name.equals("wf_start_time")
                    ? entry.properties.putIfAbsent(name, value)
                    : entry.properties.put(name, value);
            properties = in.checked("the number of properties", properties + (before == null ? 1 : 0), MOST_PROPERTIES);
        }
    }

    private void layOut() throws FormatException {
        withData = new ArrayList<>(listed.values());
        withData.removeIf(entry -> !entry.hasData || entry.count == 0);
        long daqmx = withData.stream().filter(entry -> entry.buffer >= 0).count();
        byRows = daqmx > 0 || interleaved;
        chunkBytes = 0;
        if (daqmx > 0 && daqmx < withData.size()) {
            throw in.damaged("a segment mixes DAQmx buffers with other values");
        } else if (daqmx > 0) {
            layOutBuffers();
            return;
        }
        long row =
                withData.stream().mapToLong(entry -> entry.bytes / entry.count).sum();
        long inRow = 0;
        for (Entry entry : withData) {
            if (interleaved && entry.count != withData.get(0).count) {
                throw in.damaged("interleaved channels differ in length");
            }
            entry.offset = interleaved ? inRow : chunkBytes;
            entry.stride = Math.max(1, interleaved ? row : entry.bytes / entry.count);
            inRow += entry.bytes / entry.count;
            chunkBytes += entry.bytes;
        }
    }

    private void layOutBuffers() throws FormatException {
        long[] rowBytes = withData.get(0).rowBytes;
        for (int buffer = 0; buffer < rowBytes.length; buffer++) {
            long rows = 0;
            for (Entry entry : withData) {
                if (!Arrays.equals(entry.rowBytes, rowBytes)) {
                    throw in.damaged("the channels of a segment disagree on its buffers");
                } else if (entry.buffer == buffer) {
                    entry.offset = chunkBytes + entry.inRow;
                    entry.stride = rowBytes[buffer];
                    rows = Math.max(rows, entry.count);
                }
            }
            chunkBytes += rows * rowBytes[buffer];
        }
    }

    private long within(String what, long stated) throws FormatException {
        return in.checked(what, stated, dataStart - in.position());
    }

    private String text() throws IOException {
        return in.text(within("the length of a text", in.u32()));
    }

    private static @Nullable Scalar scalar(int type) {
        return switch (type) {
            case 1 -> Scalar.I8;
            case 2 -> Scalar.I16;
            case 3 -> Scalar.I32;
            case 4 -> Scalar.I64;
            case 5, 0x21 -> Scalar.U8;
            case 6 -> Scalar.U16;
            case 7 -> Scalar.U32;
            case 8 -> Scalar.U64;
            case 9, 0x19 -> Scalar.F32;
            case 10, 0x1A -> Scalar.F64;
            case 0x44 -> Scalar.LABVIEW_TIME;
            default -> null;
        };
    }

    private int size(int type) throws FormatException {
        Scalar scalar = scalar(type);
        return scalar != null
                ? scalar.size
                : switch (type) {
                    case 0 -> 0;
                    case 0x08000C -> 8;
                    case 0x0B, 0x1B, 0x10000D -> 16;
                    default -> throw in.damaged(type + " is no type of value");
                };
    }
}
