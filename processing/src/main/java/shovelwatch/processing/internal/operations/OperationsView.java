package shovelwatch.processing.internal.operations;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.ComponentSpec;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.ShiftCalendar;
import shovelwatch.fleet.Shovel;
import shovelwatch.operations.Shift;
import shovelwatch.processing.Versioned;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.signal.Micros;

/** The fleet's shifts, crews and trends, as an instance that serves them holds them. One thread feeds it; any may read. */
public final class OperationsView {
    /** A crew that signs on so long before a shift is that shift's. */
    private static final Duration EARLY = Duration.ofMinutes(30);

    /** Fewer passes tell no usual one. */
    private static final int LEAST_PASSES = 20;

    private final Supplier<Fleet> fleet;
    private final Map<String, byte[]> unread = new ConcurrentHashMap<>();
    private final Map<String, Chronicle> recent = new ConcurrentHashMap<>();

    /** Deflated, since a year of shifts is seldom asked for and is much the largest thing that is held of a shovel. */
    private final Map<String, byte[]> past = new ConcurrentHashMap<>();

    private final Map<String, NavigableMap<Instant, String>> crews = new ConcurrentHashMap<>();

    public OperationsView(Supplier<Fleet> fleet) {
        this.fleet = fleet;
    }

    /** Takes a record of the trends topic. Of several under one key before {@link #settle}, only the last is read. */
    public void acceptChronicle(String key, byte[] value) {
        unread.put(key, value);
    }

    public void acceptCrew(String shovel, CrewEntry entry) {
        crews.computeIfAbsent(shovel, unused -> new ConcurrentSkipListMap<>()).put(entry.ts(), entry.crew());
    }

    public void settle() {
        for (String key : List.copyOf(unread.keySet())) {
            byte[] value = requireNonNull(unread.remove(key));
            if (key.endsWith(Chronicle.PAST)) {
                past.put(key, deflated(value));
            } else {
                recent.put(key, Versioned.read(value, Chronicle.class));
            }
        }
    }

    public Optional<Chronicle> recent(String shovel) {
        return Optional.ofNullable(recent.get(shovel));
    }

    /** The past, if any of it is from {@code from} on, and then the recent part. */
    public List<Chronicle> chronicles(String shovel, Instant from) {
        Chronicle latest = recent.get(shovel);
        byte[] earlier = latest == null || from.isBefore(latest.split()) ? past.get(shovel + Chronicle.PAST) : null;
        return Stream.concat(
                        Stream.ofNullable(earlier).map(bytes -> Versioned.read(inflated(bytes), Chronicle.class)),
                        Stream.ofNullable(latest))
                .toList();
    }

    /** The shifts that end after a time, oldest first. Those since the newest reading, up to the running one, are unmeasured. */
    public List<Shift> shifts(Shovel shovel, Instant after, Instant now) {
        NavigableMap<Instant, Shift> shifts = new TreeMap<>();
        for (Chronicle chronicle : chronicles(shovel.id(), after)) {
            chronicle.shifts().forEach(shift -> shifts.put(shift.start(), shift));
        }
        Shift last = shifts.isEmpty() ? null : shifts.lastEntry().getValue();
        List<Shift> all = new ArrayList<>(shifts.values());
        // A record from long ago is followed by the running shift alone.
        long time = Micros.of(last == null || last.end().isBefore(now.minus(Duration.ofDays(31))) ? now : last.end());
        while (time <= Micros.of(now)) {
            ShiftCalendar.Period period = shovel.shifts().at(time);
            all.add(unmeasured(period, last));
            time = period.end();
        }
        return all.stream().filter(shift -> shift.end().isAfter(after)).toList();
    }

    private static Shift unmeasured(ShiftCalendar.Period period, @Nullable Shift like) {
        Map<String, @Nullable Double> damage = new LinkedHashMap<>();
        if (like != null) {
            like.damage().keySet().forEach(part -> damage.put(part, null));
        }
        return new Shift(
                period.name(),
                Micros.instant(period.start()),
                Micros.instant(period.end()),
                null,
                null,
                null,
                0,
                null,
                damage,
                damage,
                null,
                List.of(),
                false);
    }

    /** Those who were entered for a shift, in order; null if nobody was. An entry never carries over to a later shift. */
    public @Nullable String crew(String shovel, Shift shift) {
        String names = crews
                .getOrDefault(shovel, new TreeMap<>())
                .subMap(shift.start().minus(EARLY), shift.end().minus(EARLY))
                .values()
                .stream()
                .filter(crew -> !crew.isEmpty())
                .distinct()
                .collect(Collectors.joining(", "));
        return names.isEmpty() ? null : names;
    }

    public boolean shows(String shovel, CrewEntry entry) {
        return entry.crew().equals(crews.getOrDefault(shovel, new TreeMap<>()).get(entry.ts()));
    }

    /** For each shovel that has one, the mean damage of a pass over the last seven days, on all parts like its own. */
    public Map<String, Double> usualPassDamage() {
        Map<String, String> likes = new TreeMap<>();
        Map<String, double[]> sums = new TreeMap<>();
        for (Shovel shovel : fleet.get().shovels().values()) {
            Chronicle latest = recent.get(shovel.id());
            ComponentSpec part = latest == null ? null : shovel.components().get(latest.part());
            if (latest != null && part != null) {
                likes.put(shovel.id(), part.like());
                double[] sum = sums.computeIfAbsent(part.like(), unused -> new double[2]);
                sum[0] += (double) latest.lastWeek().passes();
                sum[1] += latest.lastWeek().damage();
            }
        }
        Map<String, Double> usual = new TreeMap<>();
        likes.forEach((shovel, like) -> {
            double[] sum = requireNonNull(sums.get(like));
            if (sum[0] >= LEAST_PASSES && sum[1] > 0) {
                usual.put(shovel, sum[1] / sum[0]);
            }
        });
        return usual;
    }

    private static byte[] deflated(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return packed.toByteArray();
    }

    private static byte[] inflated(byte[] bytes) {
        try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
