package shovelwatch.ingest.file.internal;

import java.io.EOFException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.ingest.file.internal.Channel.Timing;
import shovelwatch.ingest.file.internal.TdmsSegments.Entry;

/** National Instruments' TDMS. A file may have millions of segments, so each reading walks them anew and none is indexed. */
final class Tdms implements LoggerFormat {
    private static final Pattern PATH = Pattern.compile("(?s)(/'(.*?)')/'(.*)'");

    @Override
    public String name() {
        return "NI TDMS";
    }

    @Override
    public boolean opens(String start) {
        return start.startsWith("TDSm");
    }

    @Override
    public Contents read(Store file) throws IOException {
        TdmsSegments segments = new TdmsSegments(file, true);
        Map<Entry, Long> sizes = new HashMap<>();
        while (segments.next()) {
            long last = segments.chunks() - 1;
            for (Entry entry : segments.withData()) {
                if (last >= 0) {
                    sizes.merge(
                            entry, last * count(segments.run(entry, 0)) + count(segments.run(entry, last)), Long::sum);
                }
            }
        }
        if (segments.entries().isEmpty() && segments.isCutOff()) {
            throw new EOFException();
        }
        List<Channel> channels = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        for (Entry entry : segments.entries().values()) {
            var path = PATH.matcher(entry.path);
            if (!path.matches()) {
                continue;
            }
            String name = path.group(3).replace("''", "'");
            if (entry.type == null) {
                passedOver.add(name);
                continue;
            }
            Map<String, Object> scales = List.of(entry.path, path.group(1), "/").stream()
                    .map(segments.entries()::get)
                    .filter(owner -> owner != null && TdmsScales.areIn(owner.properties))
                    .map(owner -> owner.properties)
                    .findFirst()
                    .orElse(Map.of());
            int bit = entry.bit;
            Channel.Values values = () -> {
                Samples raw = Run.samples(file, new Runs(new TdmsSegments(file, false), entry.path));
                return TdmsScales.apply(
                        name, scales, bit < 0 ? raw : raw.map(word -> (double) ((long) word >> bit & 1)));
            };
            Map<String, Object> properties = entry.properties;
            channels.add(new Channel(
                    path.group(2).replace("''", "'"),
                    name,
                    Objects.toString(properties.getOrDefault("unit_string", properties.get("NI_UnitDescription")), ""),
                    sizes.getOrDefault(entry, 0L),
                    values,
                    entry.type == Scalar.LABVIEW_TIME ? Timing.dates(false) : timing(properties)));
        }
        return new Contents(channels, segments.isCutOff(), passedOver);
    }

    private static long count(@Nullable Run run) {
        return run == null ? 0 : run.count();
    }

    private static Timing timing(Map<String, Object> properties) {
        double unit = switch (Objects.toString(properties.get("wf_xunit_string"), "")) {
            case "ms" -> 1e-3;
            case "us", "µs" -> 1e-6;
            case "min" -> 60;
            case "Hz" -> Double.NaN;
            default -> 1;
        };
        double offset = properties.get("wf_start_offset") instanceof Double stated ? stated : 0;
        return Timing.of(
                properties.get("wf_increment") instanceof Double step ? step * unit : Double.NaN,
                properties.get("wf_start_time") instanceof Double start ? start + offset * unit : Double.NaN,
                false);
    }

    private static final class Runs implements Run.Sequence {
        private final TdmsSegments segments;
        private final String path;
        private @Nullable Entry entry;
        private long chunk;

        Runs(TdmsSegments segments, String path) {
            this.segments = segments;
            this.path = path;
        }

        @Override
        public @Nullable Run next() throws IOException {
            while (true) {
                Run run = entry != null && chunk < segments.chunks() ? segments.run(entry, chunk++) : null;
                if (run != null || !segments.next()) {
                    return run;
                }
                entry = segments.entries().get(path);
                chunk = 0;
            }
        }
    }
}
