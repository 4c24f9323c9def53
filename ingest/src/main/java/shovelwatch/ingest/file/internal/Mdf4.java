package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import shovelwatch.ingest.file.internal.Channel.Timing;
import shovelwatch.input.Text;

/**
 * ASAM MDF 4: data groups hold records of one or more channel groups, and a channel is some bits of each record of its
 * group. Samples that the logger marks as invalid are bad. Text, arrays and bus frames are passed over.
 */
final class Mdf4 implements LoggerFormat {
    private static final int HEADER_AT = 64;
    private static final int MASTER = 2;
    private static final int VIRTUAL_MASTER = 3;
    private static final int VIRTUAL = 6;
    private static final int LAST_NUMERIC_TYPE = 5;
    private static final int VARIABLE_LENGTH = -1;

    /** A channel group's records among those of its data group, which may have others of other {@code lengths}. */
    private record Group(MdfRecords records, int idBytes, Map<Long, Long> lengths, long id, long dataBytes) {}

    /** Where a channel stands in its record; {@code invalidBit} is −1 if it has none. */
    private record Bits(int type, long offset, int shift, int count, long invalidBit) {}

    @Override
    public String name() {
        return "ASAM MDF 4";
    }

    @Override
    public boolean opens(String start) {
        return start.startsWith("MDF     4");
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file);
        MdfBlock header = MdfBlock.at(in, HEADER_AT, "HD");
        double start = in.i64() / 1e9;
        boolean local = (in.skip(4).u8() & 1) != 0;
        Listing listing = new Listing(in, Timing.isDate(start) ? start : Double.NaN, local);
        boolean cutOff = false;
        for (MdfBlock data : MdfBlock.chain(in, header.link(0), "DG")) {
            int idBytes = (int) in.checked(
                    "the length of a record's id", in.seek(data.data()).u8(), 8);
            MdfRecords records = new MdfRecords(file, in, data.link(2));
            listing.addGroups(MdfBlock.chain(in, data.link(1), "CG"), records, idBytes);
            cutOff |= records.isCutOff();
        }
        return new Contents(listing.channels, cutOff, listing.passedOver);
    }

    private static final class Listing {
        final List<Channel> channels = new ArrayList<>();
        final List<String> passedOver = new ArrayList<>();
        private final Bytes in;
        private final double start;
        private final boolean local;
        private int groups;

        Listing(Bytes in, double start, boolean local) {
            this.in = in;
            this.start = start;
            this.local = local;
        }

        void addGroups(List<MdfBlock> blocks, MdfRecords records, int idBytes) throws IOException {
            Map<Long, Long> lengths = new HashMap<>();
            for (MdfBlock block : blocks) {
                long id = idBytes == 0 ? 0 : in.seek(block.data()).i64();
                boolean variable = (in.seek(block.data() + 16).u16() & 1) != 0;
                long dataBytes = in.skip(6).u32();
                lengths.put(
                        id,
                        variable
                                ? VARIABLE_LENGTH
                                : in.checked("the length of a record", dataBytes + in.u32(), Bytes.WINDOW));
            }
            Map<Long, Long> counts = count(new Group(records, idBytes, lengths, 0, 0));
            for (MdfBlock block : blocks) {
                long id = idBytes == 0 ? 0 : in.seek(block.data()).i64();
                long held = counts.getOrDefault(id, 0L);
                long stated = in.seek(block.data() + 8).i64();
                long size = Math.min(
                        held, in.checked("the number of records", stated, records.isCutOff() ? Long.MAX_VALUE : held));
                Group group =
                        new Group(records, idBytes, lengths, id, in.skip(8).u32());
                String name = (block.text(in, 2) + " #" + ++groups).strip();
                for (MdfBlock channel : MdfBlock.chain(in, block.link(1), "CN")) {
                    in.checked(
                            "the number of channels", 1L + channels.size() + passedOver.size(), Contents.MOST_CHANNELS);
                    add(channel, group, name, size);
                }
            }
        }

        private static Map<Long, Long> count(Group all) throws IOException {
            Map<Long, Long> counts = new HashMap<>();
            if (all.idBytes == 0) {
                long length = all.lengths.getOrDefault(0L, 0L);
                return Map.of(0L, length > 0 ? all.records.size() / length : 0);
            }
            Cursor cursor = new Cursor(all);
            while (cursor.next()) {
                counts.merge(cursor.id, 1L, Long::sum);
            }
            return counts;
        }

        private void add(MdfBlock block, Group group, String groupName, long size) throws IOException {
            String name = block.text(in, 2);
            int role = in.seek(block.data()).u8();
            boolean time = in.u8() == 1 && (role == MASTER || role == VIRTUAL_MASTER);
            int type = in.u8();
            int shift = in.u8();
            long offset = in.u32();
            long count = in.u32();
            long flags = in.u32();
            long invalidBit = (flags & 2) == 0 ? -1 : in.u32();
            boolean virtual = role == VIRTUAL_MASTER || role == VIRTUAL;
            boolean readable =
                    type < 4 ? count >= 1 && shift + count <= 64 : shift == 0 && (count == 32 || count == 64);
            if (!virtual
                    && (block.link(1) != 0 || (role != 0 && role != MASTER) || type > LAST_NUMERIC_TYPE || !readable)) {
                passedOver.add(name);
                return;
            } else if (!virtual
                    && (offset + (shift + count + 7) / 8 > group.dataBytes
                            || group.dataBytes + (invalidBit + 8) / 8 > group.lengths.getOrDefault(group.id, 0L))) {
                throw in.damaged("a channel lies outside its record");
            }
            Bits bits = new Bits(virtual ? -1 : type, offset, shift, (int) count, virtual ? -1 : invalidBit);
            MdfBlock conversion = block.link(4) == 0 ? null : MdfBlock.at(in, block.link(4), "CC");
            String unit = block.link(6) == 0 && conversion != null ? conversion.text(in, 1) : block.text(in, 6);
            boolean dated = time && !Double.isNaN(start);
            double zero = (flags & 1) != 0 ? Double.NaN : dated ? start : 0;
            Channel.Values values = () -> {
                DoubleUnaryOperator scale = conversion == null ? raw -> raw : scale(in, conversion, name);
                return samples(group, bits).map(raw -> zero + scale.applyAsDouble(raw));
            };
            channels.add(new Channel(
                    groupName,
                    time && !dated ? "Time" : name,
                    dated ? "" : time ? "s" : unit,
                    size,
                    values,
                    dated ? Timing.dates(local) : Timing.UNKNOWN));
        }
    }

    private static DoubleUnaryOperator scale(Bytes in, MdfBlock block, String channel) throws IOException {
        int kind = in.seek(block.data()).u8();
        double[] p = new double[in.skip(5).u16()];
        in.skip(16);
        for (int i = 0; i < p.length; i++) {
            p[i] = in.f64();
        }
        if (kind == 0 || ((kind == 7 || kind == 8) && onlyNamesValues(in, block))) {
            return raw -> raw;
        } else if (kind == 1 && p.length == 2) {
            return Curves.polynomial(p);
        } else if (kind == 2 && p.length == 6) {
            return raw -> ((p[0] * raw + p[1]) * raw + p[2]) / ((p[3] * raw + p[4]) * raw + p[5]);
        } else if (kind == 4) {
            return Curves.table(everyOther(p, 0), everyOther(p, 1));
        }
        throw new FormatException(Text.quoted(channel) + " has a conversion of the type " + kind
                + ", which cannot be applied. Export its scaled values.");
    }

    private static boolean onlyNamesValues(Bytes in, MdfBlock block) throws IOException {
        for (int i = 4; i < block.links().size(); i++) {
            if (block.link(i) != 0
                    && MdfBlock.at(in, block.link(i), "TX CC").kind().equals("CC")) {
                return false;
            }
        }
        return true;
    }

    private static double[] everyOther(double[] pairs, int first) {
        return IntStream.range(0, pairs.length / 2)
                .mapToDouble(i -> pairs[2 * i + first])
                .toArray();
    }

    private static Samples samples(Group group, Bits bits) {
        Cursor cursor = new Cursor(group);
        return new Samples() {
            private long index;

            @Override
            public int read(double[] into) throws IOException {
                int size = 0;
                while (size < into.length && cursor.next()) {
                    if (cursor.id == group.id) {
                        into[size++] = bits.type < 0 ? (double) index++ : value(cursor.record(), bits, group);
                    }
                }
                return size;
            }
        };
    }

    /** The types are unsigned, signed and floating, each little-endian and then big-endian. */
    private static double value(ByteBuffer record, Bits bits, Group group) {
        int start = record.position();
        if (bits.invalidBit >= 0
                && (record.get(start + (int) (group.dataBytes + bits.invalidBit / 8)) >> (bits.invalidBit % 8) & 1)
                        != 0) {
            return Double.NaN;
        }
        int length = (bits.shift + bits.count + 7) / 8;
        long word = 0;
        for (int i = 0; i < length; i++) {
            word = word << 8
                    | (record.get(start + (int) bits.offset + (bits.type % 2 == 0 ? length - 1 - i : i)) & 0xFF);
        }
        long top = word << (64 - bits.shift - bits.count);
        return switch (bits.type / 2) {
            case 0 -> Scalar.unsigned(top >>> (64 - bits.count));
            case 1 -> (double) (top >> (64 - bits.count));
            default -> bits.count == 32 ? Float.intBitsToFloat((int) word) : Double.longBitsToDouble(word);
        };
    }

    /** Steps through the whole records of a data group. */
    private static final class Cursor {
        private final Group group;
        private final Bytes in;
        private long next;
        private long length;
        long id;

        Cursor(Group group) {
            this.group = group;
            in = new Bytes(new MdfRecords(group.records));
        }

        boolean next() throws IOException {
            if (in.seek(next).left() <= group.idBytes) {
                return false;
            }
            id = 0;
            for (int i = 0; i < group.idBytes; i++) {
                id |= (long) in.u8() << (8 * i);
            }
            Long stated = group.lengths.get(id);
            if (stated == null) {
                throw new FormatException("the file is damaged: a record belongs to no group.");
            }
            length = stated != VARIABLE_LENGTH ? stated : in.left() < 4 ? 4 : in.u32();
            next = in.position() + length;
            return next <= in.size();
        }

        ByteBuffer record() throws IOException {
            return in.window((int) length);
        }
    }
}
