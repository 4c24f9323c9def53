package shovelwatch.ingest.file.internal;

import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import shovelwatch.ingest.file.internal.Channel.Timing;

/**
 * WAV, also as RF64 and big-endian RIFX. Whole numbers are given as shares of full scale, and floats as they are. The
 * JDK's reader opens neither of those two, nor a file whose recorder died before it wrote the lengths.
 */
final class Wav implements LoggerFormat {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final long UNSTATED = 0xFFFF_FFFFL;

    private record Frames(int channels, long rateHz, Scalar type) {
        long bytes() {
            return (long) channels * type.size;
        }
    }

    @Override
    public String name() {
        return "WAV";
    }

    @Override
    public boolean opens(String start) {
        return (start.startsWith("RIFF") || start.startsWith("RIFX") || start.startsWith("RF64"))
                && start.startsWith("WAVE", 8);
    }

    @Override
    public Contents read(Store file) throws IOException {
        Bytes in = new Bytes(file);
        in.order(in.text(4).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        long statedEnd = in.u32() + 8;
        long longLength = UNSTATED;
        Frames frames = null;
        in.skip(4);
        while (true) {
            String chunk = in.text(4);
            long length = in.u32();
            long start = in.position();
            if (chunk.equals("data")) {
                if (frames == null) {
                    throw in.damaged("the samples come before their format");
                }
                length = length == UNSTATED ? longLength : length;
                boolean unfinished = length == UNSTATED || (length == 0 && statedEnd != file.size());
                if (!unfinished && statedEnd == file.size()) {
                    in.checked("the length of the samples", length, in.left());
                }
                return contents(file, in, frames, unfinished ? in.left() : length, unfinished);
            } else if (chunk.equals("fmt")) {
                frames = frames(in);
            } else if (chunk.equals("ds64")) {
                statedEnd = in.i64() + 8;
                longLength = in.checked("the length of the samples", in.i64(), Long.MAX_VALUE);
            } else if (chunk.isEmpty()) {
                throw in.damaged("a chunk has no name");
            }
            in.seek(start + length + length % 2);
        }
    }

    private static Frames frames(Bytes in) throws IOException {
        int coding = in.u16();
        int channels = (int) in.checked("the number of channels", in.u16(), Contents.MOST_CHANNELS);
        long rateHz = in.u32();
        int frameBytes = in.skip(4).u16();
        int width = (in.u16() + 7) / 8;
        coding = coding == EXTENSIBLE ? in.skip(8).u16() : coding;
        if (coding != PCM && coding != FLOAT) {
            throw new FormatException("the sound is compressed. Save it as PCM or floating-point WAV.");
        }
        List<Scalar> types = coding == FLOAT
                ? List.of(Scalar.F32, Scalar.F64)
                : List.of(Scalar.U8, Scalar.I16, Scalar.I24, Scalar.I32, Scalar.I64);
        return types.stream()
                .filter(type -> channels > 0 && type.size * channels == frameBytes && type.size >= width)
                .map(type -> new Frames(channels, rateHz, type))
                .findFirst()
                .orElseThrow(() -> in.damaged(channels + " channels do not make a frame of " + frameBytes + " bytes"));
    }

    private static Contents contents(Store file, Bytes in, Frames frames, long length, boolean unfinished) {
        Scalar type = frames.type;
        long count = Math.min(length, in.left()) / frames.bytes();
        double fullScale = type == Scalar.F32 || type == Scalar.F64 ? 1 : Math.scalb(1.0, 8 * type.size - 1);
        double zero = type == Scalar.U8 ? fullScale : 0;
        List<Channel> channels = new ArrayList<>();
        for (int i = 0; i < frames.channels; i++) {
            Run run = new Run(in.position() + (long) i * type.size, count, frames.bytes(), type, in.order());
            channels.add(new Channel(
                    "",
                    "Channel " + (i + 1),
                    "",
                    count,
                    () -> run.samples(file).map(value -> (value - zero) / fullScale),
                    Timing.atRate((double) frames.rateHz)));
        }
        return new Contents(channels, unfinished || length > in.left(), List.of());
    }
}
