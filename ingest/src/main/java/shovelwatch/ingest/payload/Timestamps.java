package shovelwatch.ingest.payload;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;

/** Reads the times in one message, as microseconds since 1970. */
public final class Timestamps {
    /** A clock that has lost its battery starts again in 1970, 1980, 1990 or 2000. */
    private static final long EARLIEST = Micros.of(Instant.parse("2001-01-01T00:00:00Z"));

    /** A time this near to its arrival is taken to be live. */
    private static final long LIVE = 5 * Micros.MINUTE;

    private static final Pattern EPOCH = Pattern.compile("-?\\d{1,19}(\\.\\d{0,20})?([eE]\\+?\\d{1,2})?");
    private static final Pattern ISO = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)[Tt ](\\d\\d):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,12}))?)? ?([Zz]|UTC|[-+]\\d\\d(?::?\\d\\d)?)?");

    private final ZoneId zone;
    private final @Nullable DateTimeFormatter format;
    private final long arrival;
    private final long fromEarlierMessage;
    private long previous;

    /**
     * @param zone of times that name none
     * @param format how the sender spells times, if not in ISO 8601 or as epoch time
     * @param previous the last time without a zone that this sender gave, or 0
     */
    public Timestamps(ZoneId zone, @Nullable DateTimeFormatter format, long arrival, long previous) {
        this.format = format;
        this.zone = zone;
        this.arrival = arrival;
        this.previous = previous;
        fromEarlierMessage = previous;
    }

    public Timestamps(ZoneId zone, long arrival, long previous) {
        this(zone, null, arrival, previous);
    }

    boolean hasFormat() {
        return format != null;
    }

    /** The last time that was read without a zone, or 0. */
    public long previous() {
        return previous;
    }

    /** Seconds, milliseconds, microseconds or nanoseconds: between 1973 and 5138 a number fits only one of them. */
    public static long epoch(long count) {
        if (count >= 100_000_000_000_000_000L) {
            return (count - 500) / 1000 + 1;
        }
        return count >= 100_000_000_000_000L
                ? count
                : count >= 100_000_000_000L ? count * 1000 : Math.max(count, -100_000_000_000L) * Micros.SECOND;
    }

    public static long epoch(double count) {
        if (!(Math.abs(count) < 1e19)) {
            throw Reason.IMPLAUSIBLE_TIME.because("the time is " + Text.number(count) + ", which is no date.");
        }
        return Math.round(
                count >= 1e17
                        ? count / 1e3
                        : count >= 1e14 ? count : count >= 1e11 ? count * 1e3 : Math.max(count, -1e11) * 1e6);
    }

    /** ISO 8601, with or without a zone, or an epoch time in quotes. */
    public long parse(String text) {
        if (text.length() > 100) {
            throw Reason.UNREADABLE.because(Text.quoted(text) + " is no time.");
        }
        if (format != null) {
            return formatted(text, format);
        }
        Matcher iso = ISO.matcher(text.strip());
        try {
            if (iso.matches()) {
                return iso(iso);
            }
            if (EPOCH.matcher(text.strip()).matches()) {
                return text.strip().chars().allMatch(Character::isDigit)
                        ? epoch(Long.parseLong(text.strip()))
                        : epoch(Double.parseDouble(text));
            }
        } catch (DateTimeException | NumberFormatException e) {
            throw Reason.UNREADABLE.because("the time " + Text.quoted(text) + " does not exist.");
        }
        throw Reason.UNREADABLE.because("the time " + Text.quoted(text)
                + " is neither ISO 8601, such as 2026-03-01T08:00:00Z, nor epoch time.");
    }

    private long formatted(String text, DateTimeFormatter spelling) {
        try {
            TemporalAccessor time = spelling.parseBest(text.strip(), Instant::from, LocalDateTime::from);
            if (time instanceof LocalDateTime local) {
                previous = local(local, local.getLong(ChronoField.MICRO_OF_SECOND));
                return previous;
            }
            return Micros.of(Instant.from(time));
        } catch (DateTimeException | ArithmeticException e) {
            throw Reason.UNREADABLE.because(
                    "the time " + Text.quoted(text) + " does not fit the gateway's time_format.");
        }
    }

    private long iso(Matcher iso) {
        int[] field = new int[7];
        for (int i = 1; i <= 6; i++) {
            field[i] = iso.start(i) < 0 ? 0 : Integer.parseInt(iso.group(i));
        }
        // Campbell loggers can write midnight as 24:00, and a leap second is second 60.
        boolean midnight = field[4] == 24 && field[5] == 0 && field[6] == 0;
        boolean leap = field[6] == 60;
        LocalDateTime local = LocalDateTime.of(
                        field[1], field[2], field[3], midnight ? 0 : field[4], field[5], leap ? 59 : field[6])
                .plusDays(midnight ? 1 : 0)
                .plusSeconds(leap ? 1 : 0);
        String fraction = iso.group(7);
        long micros = fraction == null ? 0 : (Long.parseLong((fraction + "000000").substring(0, 7)) + 5) / 10;
        String offset = iso.group(8);
        if (offset == null) {
            previous = local(local, micros);
            return previous;
        }
        return local.toEpochSecond(Character.isLetter(offset.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(offset))
                        * Micros.SECOND
                + micros;
    }

    /** The hour that repeats when clocks go back is told apart by the arrival, or else by the sender's time before. */
    private long local(LocalDateTime local, long micros) {
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw Reason.IMPLAUSIBLE_TIME.because(
                    local + " does not exist in " + zone
                            + ", where clocks went forward. If the sender keeps standard time all year, give its time_zone as an offset, such as +01:00.");
        }
        long first = local.toEpochSecond(offsets.get(0)) * Micros.SECOND + micros;
        if (offsets.size() == 1) {
            return first;
        }
        long second = local.toEpochSecond(offsets.get(1)) * Micros.SECOND + micros;
        if (second > arrival + LIVE) {
            return first;
        }
        boolean live = second > arrival - LIVE;
        // A sender that reports hourly repeats its last time exactly.
        if (live && first <= previous && previous == fromEarlierMessage) {
            return second;
        }
        long reach = (second - first) / 2;
        if (Math.abs(first - previous) < reach) {
            return first;
        }
        if (Math.abs(second - previous) < reach || live) {
            return second;
        }
        throw Reason.AMBIGUOUS_TIME.because(
                local + " happened twice in " + zone
                        + ", where clocks went back, and nothing tells which is meant. Have the sender use UTC or state its offset.");
    }

    /** Refuses a block from a clock that was never set, or that runs ahead of ours by more than {@code aheadMicros}. */
    public static void check(SampleBlock block, long arrival, long aheadMicros) {
        if (block.start() < EARLIEST) {
            throw Reason.IMPLAUSIBLE_TIME.because(
                    "the reading is dated " + Micros.instant(block.start()) + ". Set the sender's clock.");
        }
        long last = block.start() > arrival + aheadMicros ? block.start() : block.timeOf(block.size() - 1);
        if (last > arrival + aheadMicros) {
            throw Reason.IMPLAUSIBLE_TIME.because("the reading is dated " + Micros.instant(last) + ", but arrived at "
                    + Micros.instant(arrival).truncatedTo(ChronoUnit.SECONDS)
                    + ". Check the sender's clock and time zone, or raise max_clock_ahead_minutes.");
        }
    }
}
