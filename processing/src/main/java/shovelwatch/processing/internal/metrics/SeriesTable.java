package shovelwatch.processing.internal.metrics;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.micrometer.core.instrument.Tag;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Pattern;

/**
 * The fleet's series, ready for Prometheus's text format. Each replacement publishes its group whole and unchangeable,
 * so a scrape never sees half of one, and neither waits for the other. A series' name and labels are encoded once.
 */
public final class SeriesTable {
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^a-zA-Z0-9_]");

    private final Map<String, Family> families = new ConcurrentHashMap<>();
    private final Map<Long, Snapshot> groups = new ConcurrentSkipListMap<>();
    private final AtomicLong opened = new AtomicLong();

    /** A registry that keeps groups of series in a table, beside its meters. */
    public interface Owner {
        SeriesTable series();
    }

    private static final class Family {
        final String name;
        final byte[] head;

        Family(String name, String help, boolean counter) {
            this.name = name;
            head = ("# HELP " + name + " " + escaped(help) + "\n# TYPE " + name + (counter ? " counter\n" : " gauge\n"))
                    .getBytes(UTF_8);
        }
    }

    /** A scrape reads only the final fields. The others are the replacing thread's. */
    private static final class Line {
        final Family family;
        final byte[] start;
        double value;
        long setIn;

        Line(Family family, byte[] start) {
            this.family = family;
            this.start = start;
        }
    }

    @SuppressWarnings("ArrayRecordComponent") // They are never compared.
    private record Snapshot(Line[] lines, double[] values) {}

    private record Sample(Line line, double value) {}

    SeriesSink open() {
        return new Group();
    }

    /** Writes every series, family by family in the order of their names. */
    public void write(OutputStream out) throws IOException {
        IdentityHashMap<Family, List<Sample>> byFamily = new IdentityHashMap<>();
        for (Snapshot group : groups.values()) {
            for (int i = 0; i < group.lines.length; i++) {
                byFamily.computeIfAbsent(group.lines[i].family, unused -> new ArrayList<>())
                        .add(new Sample(group.lines[i], group.values[i]));
            }
        }
        for (Map.Entry<Family, List<Sample>> family : byFamily.entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().name))
                .toList()) {
            out.write(family.getKey().head);
            boolean info = family.getKey().name.endsWith("_info");
            for (Sample sample : family.getValue()) {
                out.write(sample.line.start);
                out.write((info ? "1" : NumberOutput.toString(sample.value, true)).getBytes(US_ASCII));
                out.write('\n');
            }
        }
    }

    private Line line(SeriesSink.Key key, String help) {
        Family family = families.computeIfAbsent(
                legal("shovelwatch_" + key.name()) + (key.counter() ? "_total" : ""),
                name -> new Family(name, help, key.counter()));
        StringJoiner labels = new StringJoiner(",", "{", "}").setEmptyValue("");
        for (Tag tag : key.tags()) {
            labels.add(legal(tag.getKey()) + "=\"" + escaped(tag.getValue()).replace("\"", "\\\"") + '"');
        }
        return new Line(family, (family.name + labels + ' ').getBytes(UTF_8));
    }

    /** A user's component may call its measures and their labels anything. */
    private static String legal(String name) {
        String legal = NOT_IN_A_NAME.matcher(name).replaceAll("_");
        return legal.isEmpty() || Character.isDigit(legal.charAt(0)) ? "_" + legal : legal;
    }

    private static String escaped(String text) {
        return text.replace("\\", "\\\\").replace("\n", "\\n");
    }

    private final class Group implements SeriesSink {
        private final long number = opened.getAndIncrement();
        private final Map<Key, Line> known = new HashMap<>();
        private final List<Line> fresh = new ArrayList<>();
        private long round;

        @Override
        public void replace(Runnable writer) {
            round++;
            fresh.clear();
            writer.run();
            if (known.size() > fresh.size()) {
                known.values().removeIf(line -> line.setIn != round);
            }
            if (fresh.isEmpty()) {
                groups.remove(number);
            } else {
                groups.put(
                        number,
                        new Snapshot(
                                fresh.toArray(Line[]::new),
                                fresh.stream().mapToDouble(line -> line.value).toArray()));
            }
        }

        @Override
        public void set(Key key, String help, double value) {
            Line line = known.get(key);
            if (line == null) {
                line = line(key, help);
                known.put(key, line);
            }
            line.value = value;
            if (line.setIn != round) {
                line.setIn = round;
                fresh.add(line);
            }
        }
    }
}
