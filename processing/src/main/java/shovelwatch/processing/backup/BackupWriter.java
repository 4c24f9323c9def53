package shovelwatch.processing.backup;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.time.Instant;
import java.util.zip.GZIPOutputStream;
import shovelwatch.input.BadInputException;

/** Writes a {@link BackupFile} beside its place, and moves it there only once it is whole and on the disk. */
public final class BackupWriter implements AutoCloseable {
    private final Path file;
    private final Path draft;
    private final Instant takenAt;
    private final FileChannel channel;
    private final DigestOutputStream summed;
    private final GZIPOutputStream zipped;
    private final DataOutputStream body;
    private final Contents.Tally tally = new Contents.Tally();

    /** An earlier backup at {@code file} will be replaced; any other file is refused. */
    public BackupWriter(Path file, Instant takenAt) throws IOException {
        refuseOtherFile(file);
        this.file = file;
        this.takenAt = takenAt;
        try {
            draft = Files.createTempFile(folderOf(file), file.getFileName() + ".", ".part");
        } catch (FileSystemException e) {
            throw new BadInputException(
                    "Cannot write " + file + ": " + folderOf(file) + " is not a folder that this user can write to.",
                    e);
        }
        draft.toFile().deleteOnExit();
        channel = FileChannel.open(draft, StandardOpenOption.WRITE);
        summed = new DigestOutputStream(
                new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16), BackupFile.newSum());
        summed.write(BackupFile.MAGIC);
        new DataOutputStream(summed).writeInt(BackupFile.VERSION);
        zipped = new GZIPOutputStream(summed, 1 << 16);
        body = new DataOutputStream(new BufferedOutputStream(zipped, 1 << 16));
        body.writeLong(takenAt.toEpochMilli());
    }

    public void write(Item item) throws IOException {
        tally.add(item);
        byte[] value = item.value();
        body.writeByte(BackupFile.KINDS.indexOf(item.kind()) + 1);
        body.writeInt(item.key().length);
        body.write(item.key());
        body.writeInt(value == null ? -1 : value.length);
        if (value != null) {
            body.write(value);
        }
    }

    public Contents finish() throws IOException {
        body.writeByte(0);
        body.flush();
        zipped.finish();
        summed.write(summed.getMessageDigest().digest());
        summed.flush();
        channel.force(true);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        try (FileChannel folder = FileChannel.open(folderOf(file))) {
            folder.force(true);
        } catch (IOException notEveryFileSystemCan) {
            // The file is whole either way; only its name may not outlast a power cut in the next seconds.
        }
        return tally.at(Instant.ofEpochMilli(takenAt.toEpochMilli()));
    }

    private static Path folderOf(Path file) {
        return file.toAbsolutePath().resolveSibling("");
    }

    private static void refuseOtherFile(Path file) throws IOException {
        if (!Files.exists(file)) {
            return;
        }
        if (Files.isRegularFile(file)) {
            try (InputStream in = Files.newInputStream(file)) {
                if (BackupFile.beginsAsBackup(in.readNBytes(BackupFile.MAGIC.length))) {
                    return;
                }
            }
        }
        throw new BadInputException(file + " exists and is not a backup, so it is left alone. Name another file.");
    }

    @Override
    public void close() throws IOException {
        channel.close();
        Files.deleteIfExists(draft);
    }
}
