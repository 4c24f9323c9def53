package shovelwatch.ingest.file;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Store;

/** The bytes of a file or a pipe. They are streamed once, unless a reader asks that they be kept for more. */
final class Input implements Closeable {
    private static final int START_BYTES = TextRows.MAX_LINE_BYTES;

    private final InputStream rest;
    private final @Nullable Path file;
    private final byte[] start;
    private final Deque<Closeable> opened = new ArrayDeque<>();
    private @Nullable SeekableByteChannel kept;
    private boolean streamed;

    /** {@code file}, if given, is where {@code in} comes from. */
    Input(InputStream in, @Nullable Path file) throws IOException {
        this.rest = in;
        this.file = file != null && Files.isRegularFile(file) ? file : null;
        opened.push(in);
        start = in.readNBytes(START_BYTES);
    }

    /** The first megabyte. */
    byte[] start() {
        return start;
    }

    /** Whether there is no more than {@link #start}. */
    boolean isShort() {
        return start.length < START_BYTES;
    }

    /** Whether the archive that holds these bytes has been found to end before they do. */
    boolean isCutOff() {
        return rest instanceof Unpacking unpacking && unpacking.isCutOff();
    }

    /** The bytes from the top. To have them twice, {@link #keep} them first. */
    InputStream stream() throws IOException {
        if (kept != null || streamed) {
            return Store.of(keep()).stream(0, Long.MAX_VALUE);
        }
        streamed = true;
        return new SequenceInputStream(new ByteArrayInputStream(start), rest);
    }

    /** The bytes, to be read in any order. Those of a long pipe go to a temporary file. */
    SeekableByteChannel keep() throws IOException {
        if (kept != null) {
            return kept;
        } else if (isShort()) {
            kept = new SeekableInMemoryByteChannel(start);
        } else if (file != null) {
            kept = closing(Files.newByteChannel(file));
        } else if (streamed) {
            throw new IllegalStateException("the rows of a pipe have been read, and cannot be read again");
        } else {
            SeekableByteChannel copy = closing(
                    Files.newByteChannel(Files.createTempFile("shovelwatch", null), READ, WRITE, DELETE_ON_CLOSE));
            stream().transferTo(Channels.newOutputStream(copy));
            kept = copy;
        }
        return kept;
    }

    /** Has something closed along with this input. */
    <T extends Closeable> T closing(T resource) {
        opened.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
    }
}
