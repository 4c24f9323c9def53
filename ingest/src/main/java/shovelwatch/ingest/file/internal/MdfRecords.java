package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The records of an MDF data group as one run of bytes, from however many blocks, packed or not. */
final class MdfRecords implements Store {
    /** The standard allows 4 MB. */
    private static final int LARGEST_PACKED = 32 << 20;

    /** {@code columns} is the width of the records if their bytes were transposed, 0 if only packed, and −1 if plain. */
    private record Piece(long from, long to, long size, long columns) {}

    private final Store file;
    private final NavigableMap<Long, Piece> pieces;
    private long size;
    private boolean cutOff;
    private @Nullable Piece unpacked;
    private byte[] bytes = {};

    MdfRecords(Store file, Bytes in, long link) throws IOException {
        this.file = file;
        pieces = new TreeMap<>();
        if (link == 0) {
            return;
        }
        MdfBlock first = MdfBlock.at(in, link, "DT DZ DL HL");
        if (first.kind().equals("DT") || first.kind().equals("DZ")) {
            add(in, first);
            return;
        }
        for (MdfBlock list : MdfBlock.chain(in, first.kind().equals("HL") ? first.link(0) : link, "DL")) {
            for (int i = 1; i < list.links().size() && !cutOff; i++) {
                cutOff = list.link(i) > file.size() - 48;
                if (!cutOff && list.link(i) != 0) {
                    add(in, MdfBlock.at(in, list.link(i), "DT DZ"));
                }
            }
        }
    }

    /** The same records with a buffer of their own, for a further reader. */
    MdfRecords(MdfRecords other) {
        file = other.file;
        pieces = other.pieces;
        size = other.size;
    }

    private void add(Bytes in, MdfBlock block) throws IOException {
        cutOff = block.end() > file.size();
        long end = Math.min(block.end(), file.size());
        Piece piece = new Piece(block.data(), end, end - block.data(), -1);
        if (block.kind().equals("DZ")) {
            int method = in.skip(2).u8();
            long columns = in.skip(1).u32();
            long whole = in.checked("the length of packed records", in.i64(), LARGEST_PACKED);
            if (method > 1) {
                throw new FormatException(
                        "the records are packed in a way that is newer than MDF 4.2. Save them as 4.1.");
            }
            piece = new Piece(in.position() + 8, end, cutOff ? 0 : whole, method == 1 ? columns : 0);
        }
        if (piece.size > 0) {
            pieces.put(size, piece);
            size += piece.size;
        }
    }

    boolean isCutOff() {
        return cutOff;
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public int read(ByteBuffer into, long position) throws IOException {
        Map.Entry<Long, Piece> entry = pieces.floorEntry(position);
        if (entry == null || position >= size) {
            return -1;
        }
        Piece piece = entry.getValue();
        long inside = position - entry.getKey();
        int count = (int) Math.min(into.remaining(), piece.size - inside);
        if (piece.columns < 0) {
            int read = file.read(into.slice().limit(count), piece.from + inside);
            into.position(into.position() + Math.max(0, read));
            return read;
        } else if (!piece.equals(unpacked)) {
            unpack(piece);
        }
        into.put(bytes, (int) inside, count);
        return count;
    }

    private void unpack(Piece piece) throws IOException {
        byte[] stored = new Inflated(file, piece.from, piece.to)
                .stream(0, piece.size + 1).readAllBytes();
        if (stored.length != piece.size) {
            throw FormatException.damaged(piece.from, "packed records are not of the length that they state");
        }
        bytes = stored.clone();
        int columns = (int) Math.min(piece.columns, stored.length + 1L);
        int rows = columns == 0 ? 0 : stored.length / columns;
        for (int column = 0; rows > 0 && column < columns; column++) {
            for (int row = 0; row < rows; row++) {
                bytes[row * columns + column] = stored[column * rows + row];
            }
        }
        unpacked = piece;
    }
}
