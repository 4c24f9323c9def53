package shovelwatch.app.harness;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import shovelwatch.testing.Needs;

/**
 * Imitates power cuts. A small library, preloaded into a process, notes how much of each file it has synced. A cut kills
 * the process and takes each file back to a random point since then, whatever becomes of the other files.
 */
public final class PowerSupply {
    private static final String SYNCED = "synced";

    private final Path library;
    private final Random random;

    /** Builds the library in {@code folder}. */
    public PowerSupply(Path folder, long seed) throws IOException, InterruptedException {
        random = new Random(seed);
        Path source = Files.createDirectories(folder).resolve("record-syncs.c");
        try (InputStream in = PowerSupply.class.getResourceAsStream("/faults/record-syncs.c")) {
            Files.write(source, in.readAllBytes());
        }
        Needs.that(
                Files.getFileStore(source).supportsFileAttributeView(UserDefinedFileAttributeView.class),
                "the temporary folder has no extended attributes");
        library = folder.resolve("record-syncs.so");
        Child.run(
                folder.resolve("gcc.txt"),
                Needs.tool("gcc").toString(),
                "-shared",
                "-fPIC",
                "-Wall",
                "-Werror",
                "-o",
                library.toString(),
                source.toString());
    }

    /** What a process needs to run on this supply. */
    Map<String, String> environment() {
        return Map.of("LD_PRELOAD", library.toString());
    }

    /** Cuts the power of a service, and returns how many files lost something, by their folder in its data folder. */
    public Map<String, Integer> cut(ServiceProcess service) throws IOException {
        service.close();
        List<Path> files;
        try (Stream<Path> all = Files.walk(service.data())) {
            files = all.filter(Files::isRegularFile).sorted().toList();
        }
        Map<String, Integer> shortened = new TreeMap<>();
        boolean anySynced = false;
        for (Path file : files) {
            UserDefinedFileAttributeView notes = Files.getFileAttributeView(file, UserDefinedFileAttributeView.class);
            long size = Files.size(file);
            long synced = Math.min(size, synced(notes));
            anySynced |= synced > 0;
            // Losing all that was not synced is the likeliest outcome on a real disk, so it gets a share of its own.
            long kept = random.nextInt(3) == 0 ? synced : random.nextLong(synced, size + 1);
            if (kept < size) {
                try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
                    channel.truncate(kept);
                }
                shortened.merge(service.data().relativize(file).getName(0).toString(), 1, Integer::sum);
            }
            notes.write(SYNCED, US_ASCII.encode(String.valueOf(kept)));
        }
        assertThat(anySynced).as("the service ran on this supply").isTrue();
        return shortened;
    }

    private static long synced(UserDefinedFileAttributeView notes) throws IOException {
        if (!notes.list().contains(SYNCED)) {
            return 0;
        }
        ByteBuffer note = ByteBuffer.allocate(notes.size(SYNCED));
        notes.read(SYNCED, note);
        return Long.parseLong(new String(note.array(), US_ASCII));
    }
}
