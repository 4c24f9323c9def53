package shovelwatch.processing.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.input.BadInputException;
import shovelwatch.processing.topic.Cluster;

/**
 * A backup file that has been found whole. Numbers are big-endian.
 *
 * <pre>
 * | "shovelwatch backup\n" | version (4) | body, gzip | SHA-256 of all before it (32) |
 * body: | taken at, ms since 1970 (8) | item ... | 0 (1) |
 * item: | kind, from 1 (1) | key length (4) | key | value length, or −1 (4) | value |
 * </pre>
 */
public final class BackupFile implements AutoCloseable {
    static final byte[] MAGIC = "shovelwatch backup\n".getBytes(UTF_8);

    /** Rises with the version of any format inside, so that an earlier release refuses the file before it writes. */
    static final int VERSION = 2;

    static final List<Item.Kind> KINDS = List.of(Item.Kind.values());

    private static final int HEAD_BYTES = MAGIC.length + Integer.BYTES;
    private static final int SUM_BYTES = 32;

    private final FileChannel channel;
    private final Map<String, Long> lastEntries = new HashMap<>();
    private final Contents contents;

    /** Takes a backup's items in their order. */
    public interface Visitor {
        /** {@code superseded} says that a later item is about the same event or alarm. */
        void visit(Item item, boolean superseded) throws IOException;
    }

    private BackupFile(Path file, FileChannel channel) throws IOException {
        this.channel = channel;
        checkHead(file);
        checkSum(file);
        Contents.Tally tally = new Contents.Tally();
        try {
            contents = tally.at(read((item, number) -> {
                tally.add(item);
                String subject = item.subject();
                if (subject != null) {
                    lastEntries.put(subject, number);
                }
            }));
        } catch (EOFException | ZipException e) {
            throw new BadInputException(file + " is not laid out as a backup is: " + e.getMessage() + ".", e);
        }
    }

    /**
     * Reads the whole file and checks it.
     *
     * @throws BadInputException if it is no backup, cut off or damaged
     * @throws UnknownVersionException if a later release wrote it
     */
    public static BackupFile open(Path file) throws IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new BadInputException(
                    file + (Files.exists(file) ? " is not a file that this user can read." : ": no such file."));
        }
        FileChannel channel = FileChannel.open(file);
        try {
            return new BackupFile(file, channel);
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    public Contents contents() {
        return contents;
    }

    public void forEach(Visitor visitor) throws IOException {
        read((item, number) -> {
            String subject = item.subject();
            visitor.visit(item, subject != null && number < lastEntries.getOrDefault(subject, 0L));
        });
    }

    /** Whether a file's first bytes are those of a backup, or of as much of one as it holds. */
    static boolean beginsAsBackup(byte[] head) {
        int length = Math.min(head.length, MAGIC.length);
        return Arrays.equals(head, 0, length, MAGIC, 0, length);
    }

    static MessageDigest newSum() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException everyJavaHasIt) {
            throw new IllegalStateException(everyJavaHasIt);
        }
    }

    private void checkHead(Path file) throws IOException {
        byte[] head = from(0).readNBytes(HEAD_BYTES);
        if (!beginsAsBackup(head)) {
            throw new BadInputException(file + " is not a Shovelwatch backup.");
        }
        if (channel.size() < HEAD_BYTES + SUM_BYTES) {
            throw new BadInputException(file + " is cut off: it has only " + channel.size() + " bytes.");
        }
        UnknownVersionException.check("a backup", ByteBuffer.wrap(head).getInt(MAGIC.length), VERSION);
    }

    private void checkSum(Path file) throws IOException {
        MessageDigest sum = newSum();
        InputStream in = from(0);
        for (long left = channel.size() - SUM_BYTES; left > 0; left -= 1 << 16) {
            sum.update(in.readNBytes((int) Math.min(left, 1 << 16)));
        }
        if (!MessageDigest.isEqual(sum.digest(), in.readNBytes(SUM_BYTES))) {
            throw new BadInputException(
                    file + " is cut off or damaged: its checksum does not match. Use another copy of the backup.");
        }
    }

    private interface Numbered {
        void visit(Item item, long number) throws IOException;
    }

    /** Returns when the backup was taken. */
    private Instant read(Numbered visitor) throws IOException {
        // Left open, since closing it would close the channel.
        DataInputStream in =
                new DataInputStream(new BufferedInputStream(new GZIPInputStream(from(HEAD_BYTES), 1 << 16), 1 << 16));
        Instant takenAt = Instant.ofEpochMilli(in.readLong());
        long number = 0;
        for (int kind = in.readUnsignedByte(); kind != 0; kind = in.readUnsignedByte()) {
            byte[] key = field(in);
            if (kind > KINDS.size() || key == null) {
                throw new ZipException("item " + (number + 1) + " is of no known kind, or has no key");
            }
            visitor.visit(new Item(KINDS.get(kind - 1), key, field(in)), number++);
        }
        return takenAt;
    }

    private static byte @Nullable [] field(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < -1 || length > Cluster.MAX_RECORD_BYTES) {
            throw new ZipException("an item announces " + length + " bytes");
        }
        if (length == -1) {
            return null;
        }
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        return bytes;
    }

    private InputStream from(long position) throws IOException {
        return Channels.newInputStream(channel.position(position));
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
