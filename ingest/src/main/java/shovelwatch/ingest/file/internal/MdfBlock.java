package shovelwatch.ingest.file.internal;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A block of an MDF 4 file, with its links to others.
 *
 * <pre>
 * "##" kind | 4 bytes | length u64 | number of links u64 | link u64 | ... | data
 * </pre>
 *
 * @param data where its own data starts
 * @param end where it states that this ends
 */
record MdfBlock(String kind, List<Long> links, long data, long end) {
    private static final int HEAD = 24;
    private static final int MOST_LINKS = 1 << 20;

    /** The block at a place, which must be of one of the kinds. */
    static MdfBlock at(Bytes in, long place, String kinds) throws IOException {
        if (place > in.size()) {
            throw new EOFException();
        }
        String id = in.seek(place).text(4);
        if (id.length() != 4 || !id.startsWith("##") || !(" " + kinds + " ").contains(" " + id.substring(2) + " ")) {
            throw FormatException.damaged(place, "a link leads to no block of the kind " + kinds);
        }
        long length = in.checked("the length of a block", in.skip(4).i64(), 1L << 50);
        List<Long> links = new ArrayList<>();
        for (long i = in.checked("the number of links", in.i64(), Math.min(MOST_LINKS, (length - HEAD) / 8));
                i > 0;
                i--) {
            links.add(in.i64());
        }
        return new MdfBlock(id.substring(2), links, in.position(), Math.max(in.position(), place + length));
    }

    /** A list in which each block's first link leads to the next. */
    static List<MdfBlock> chain(Bytes in, long first, String kind) throws IOException {
        List<MdfBlock> blocks = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        long links = 0;
        for (long place = first;
                place != 0;
                place = blocks.get(blocks.size() - 1).link(0)) {
            if (!seen.add(place)) {
                throw FormatException.damaged(place, "a list of blocks runs in a circle");
            }
            blocks.add(at(in, place, kind));
            links = in.checked(
                    "the length of a list",
                    links + blocks.get(blocks.size() - 1).links.size(),
                    MOST_LINKS);
        }
        return blocks;
    }

    /** 0 for none. */
    long link(int index) {
        return index < links.size() ? links.get(index) : 0;
    }

    /** The text that a link leads to, plain or in XML; empty for none. */
    String text(Bytes in, int link) throws IOException {
        if (link(link) == 0) {
            return "";
        }
        MdfBlock block = at(in, link(link), "TX MD");
        String text = in.text(block.end - block.data);
        return block.kind.equals("MD")
                ? text.replaceFirst("(?s).*?<TX>(.*?)</TX>.*|.*", "$1").strip()
                : text;
    }
}
