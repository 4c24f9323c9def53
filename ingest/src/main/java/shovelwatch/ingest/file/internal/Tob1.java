package shovelwatch.ingest.file.internal;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Channel.Timing;
import shovelwatch.input.Text;

/**
 * Campbell Scientific's TOB1: five lines of text (the station, names, units, processing and types), then records of one
 * length. The first two fields are joined as {@code TIMESTAMP}, so that columns have the numbers they have in TOA5.
 */
final class Tob1 implements LoggerFormat {
    private static final Pattern CELL = Pattern.compile("\"([^\"]*)\"");
    private static final Pattern TEXT = Pattern.compile("ASCII\\((\\d{1,5})\\)");

    /** A field's type, which is null for text. */
    private record Field(@Nullable Scalar type, ByteOrder order, int size) {
        Field(Scalar type, ByteOrder order) {
            this(type, order, type.size);
        }
    }

    @Override
    public String name() {
        return "Campbell TOB1";
    }

    @Override
    public boolean opens(String start) {
        return start.startsWith("\"TOB1\"");
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file);
        cells(in);
        List<String> names = cells(in);
        List<String> units = cells(in);
        cells(in);
        List<Field> fields = new ArrayList<>();
        for (String type : cells(in)) {
            fields.add(field(type, in));
        }
        long record = fields.stream().mapToLong(Field::size).sum();
        if (record == 0 || names.size() != fields.size() || units.size() != fields.size()) {
            throw in.damaged("the header has " + names.size() + " names, " + units.size() + " units and "
                    + fields.size() + " types");
        }
        long offset = in.position();
        boolean stamped = names.size() > 1
                && names.subList(0, 2).equals(List.of("SECONDS", "NANOSECONDS"))
                && fields.get(0).size + fields.get(1).size == Scalar.SEC_NANO.size;
        long count = in.left() / record;
        // A card that lost power may end in space that was claimed and never written.
        while (stamped && count > 0 && in.seek(offset + (count - 1) * record).i64() == 0) {
            count--;
        }
        boolean cutOff = offset + count * record < file.size();
        List<Channel> channels = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        for (int i = stamped ? 1 : 0; i < fields.size(); i++) {
            boolean stamp = stamped && i == 1;
            Field field = stamp ? new Field(Scalar.SEC_NANO, LITTLE_ENDIAN) : fields.get(i);
            if (field.type == null) {
                passedOver.add(names.get(i));
            } else {
                Run run = new Run(offset, count, record, field.type, field.order);
                boolean dates = field.type == Scalar.SEC_NANO;
                // The time of a maximum is no record's time: a group of its own keeps it from being taken for one.
                channels.add(new Channel(
                        dates && !stamp ? names.get(i) : "",
                        stamp ? "TIMESTAMP" : names.get(i),
                        dates ? "" : units.get(i),
                        count,
                        () -> run.samples(file),
                        dates ? Timing.dates(true) : Timing.UNKNOWN));
            }
            offset += field.size;
        }
        return new Contents(channels, cutOff, passedOver);
    }

    private static List<String> cells(Bytes in) throws IOException {
        return CELL.matcher(in.line(Bytes.WINDOW))
                .results()
                .map(cell -> cell.group(1).strip())
                .toList();
    }

    private static Field field(String type, Bytes in) throws FormatException {
        var text = TEXT.matcher(type);
        if (text.matches()) {
            return new Field(null, BIG_ENDIAN, Integer.parseInt(text.group(1)));
        }
        return switch (type.toUpperCase(Locale.ROOT)) {
            case "IEEE4", "IEEE4L" -> new Field(Scalar.F32, LITTLE_ENDIAN);
            case "IEEE4B" -> new Field(Scalar.F32, BIG_ENDIAN);
            case "IEEE8", "IEEE8L" -> new Field(Scalar.F64, LITTLE_ENDIAN);
            case "IEEE8B" -> new Field(Scalar.F64, BIG_ENDIAN);
            case "FP2" -> new Field(Scalar.FP2, BIG_ENDIAN);
            case "ULONG" -> new Field(Scalar.U32, LITTLE_ENDIAN);
            case "LONG" -> new Field(Scalar.I32, LITTLE_ENDIAN);
            case "USHORT" -> new Field(Scalar.U16, LITTLE_ENDIAN);
            case "SHORT" -> new Field(Scalar.I16, LITTLE_ENDIAN);
            case "UINT2" -> new Field(Scalar.U16, BIG_ENDIAN);
            case "INT2", "BOOL2" -> new Field(Scalar.I16, BIG_ENDIAN);
            case "UINT4" -> new Field(Scalar.U32, BIG_ENDIAN);
            case "INT4", "BOOL4" -> new Field(Scalar.I32, BIG_ENDIAN);
            case "BOOL" -> new Field(Scalar.I8, BIG_ENDIAN);
            case "BOOL8" -> new Field(Scalar.U8, BIG_ENDIAN);
            case "SECNANO" -> new Field(Scalar.SEC_NANO, LITTLE_ENDIAN);
            case "NSEC" -> new Field(Scalar.SEC_NANO, BIG_ENDIAN);
            default -> throw in.damaged(Text.quoted(type) + " is no type of field");
        };
    }
}
