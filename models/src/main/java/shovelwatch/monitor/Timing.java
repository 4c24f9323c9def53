package shovelwatch.monitor;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.fleet.Sensor;
import shovelwatch.health.Severity;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Store;

/** Checks the rates and times that a sensor states, and keeps what was wrong with them. A sound sensor has no record. */
final class Timing {
    static final long NO_HORIZON = Long.MAX_VALUE;

    private static final int VERSION = 1;

    /** Sound clocks and links differ from ours by less. */
    private static final long SKEW = 2 * Micros.MINUTE;

    /** A slow sensor's readings that are further apart stand alone, and leave the time between them free. */
    private static final long LONGEST_PERIOD = 5 * Micros.MINUTE;

    /** For a block with an impossible rate, when no better one is known. It covers next to no time. */
    private static final double STOPGAP_HZ = 1000;

    /** Readings that stay equally late for so long, to within the wobble, are live: a backlog would catch up. */
    private static final long BEHIND_FOR = Micros.MINUTE;

    private static final long WOBBLE = 10 * Micros.SECOND;

    private final Sensor sensor;
    private final Store store;
    private final String namespace;
    private double lastRateHz;
    private boolean unsaved;

    /** When each fault was last seen, as the time of the sensor's newest sample then; 0 if it never was. */
    private long conflictSeen;

    private long oddRateSeen;
    private long aheadSeen;
    private long conflictTime;
    private double conflictMicros;
    private double oddRateHz;

    /** Negative for a clock that was set back. */
    private long aheadBy;

    private long horizon = NO_HORIZON;

    /** The run of equally late blocks. It is found again after a restart, and so is not stored. */
    private final List<SampleBlock> behind = new ArrayList<>();

    private long behindBy;
    private long behindSince;

    Timing(Sensor sensor, Store store, String namespace) {
        this.sensor = sensor;
        this.store = store;
        this.namespace = namespace;
        byte[] stored = store.get(namespace, 0);
        if (stored != null) {
            ByteReader in = new ByteReader(stored);
            in.version("state of " + namespace, VERSION);
            conflictSeen = in.getLong();
            conflictTime = in.getLong();
            conflictMicros = in.getDouble();
            oddRateSeen = in.getLong();
            oddRateHz = in.getDouble();
            aheadSeen = in.getLong();
            aheadBy = in.getLong();
            horizon = in.getLong();
        }
    }

    /** The samples of a message, spaced so that they cover no time that they cannot stand for. */
    List<SampleBlock> spaced(SampleBlock sent, long arrival) {
        if (sensor.kind().isSlow()) {
            return sent.periodMicros() > LONGEST_PERIOD ? spots(sent) : List.of(sent);
        }
        Double declared = sensor.rateHz();
        if (sent.rateHz() == 0) {
            return List.of(declared == null ? sent : SampleBlock.of(sent.start(), declared, sent.values()));
        }
        double usual = Objects.requireNonNullElse(declared, lastRateHz);
        if (!isOdd(sent, usual, arrival)) {
            lastRateHz = sent.rateHz();
            return List.of(sent);
        }
        oddRateSeen = Math.max(oddRateSeen, sent.start());
        oddRateHz = sent.rateHz();
        unsaved = true;
        return List.of(SampleBlock.of(sent.start(), usual == 0 ? STOPGAP_HZ : usual, sent.values()));
    }

    /** A block's own rate holds, unless it is too low for any waveform, or stretches a live block into the future. */
    private boolean isOdd(SampleBlock block, double usualHz, long arrival) {
        Double declared = sensor.rateHz();
        if (declared == null
                ? sensor.continuous() && block.periodMicros() > Micros.HOUR
                : block.periodMicros() > LONGEST_PERIOD && block.rateHz() < declared / 10) {
            return true;
        }
        // Days of turning points in one block are a record that is handed over whole, and not live.
        return block.rateHz() < usualHz / 2
                && block.start() + block.size() / usualHz * Micros.SECOND <= arrival + SKEW
                && block.end() > arrival + SKEW
                && block.end() - block.start() < Micros.DAY;
    }

    private static List<SampleBlock> spots(SampleBlock block) {
        List<SampleBlock> spots = new ArrayList<>(block.size());
        for (int i = 0; i < block.size(); i++) {
            spots.add(SampleBlock.spot(block.timeOf(i), block.values()[i]));
        }
        return spots;
    }

    void conflict(SampleBlock block, long lostSamples, long newest) {
        conflictSeen = newest;
        conflictTime = block.start();
        conflictMicros += lostSamples * block.periodMicros();
        unsaved = true;
    }

    /**
     * A clock that is always ahead is only skewed. But once a reading that is on time follows one from ahead, the earlier
     * one was misdated, and what lies beyond the horizon is out of sight until its time has come.
     */
    void arrived(SampleBlock fresh, long arrival, long newest, long newestArrived) {
        long last = fresh.timeOf(fresh.size() - 1);
        long before = horizon;
        if (last >= newest || last > arrival + SKEW) {
            horizon = NO_HORIZON;
        } else if (newest > newestArrived + SKEW && last >= newestArrived - SKEW) {
            horizon = Math.max(horizon == NO_HORIZON ? Long.MIN_VALUE : horizon, fresh.end());
            aheadSeen = last;
            aheadBy = newest - newestArrived;
        }
        unsaved |= horizon != before;
    }

    /**
     * A clock that is set back into time with no readings causes no conflict. Its blocks come at their own pace, with
     * nothing newer between them.
     *
     * @return the blocks that this one shows to have been taken just now, whatever their times say
     */
    List<SampleBlock> setBack(SampleBlock fresh, long arrival, long newest) {
        long last = fresh.timeOf(fresh.size() - 1);
        long late = last + SKEW < Math.min(newest, arrival) ? arrival - last : 0;
        if (late == 0 || Math.abs(late - behindBy) > WOBBLE) {
            behind.clear();
            behindBy = late;
            behindSince = arrival;
        }
        if (late == 0) {
            return List.of();
        }
        behind.add(fresh);
        if (arrival - behindSince < BEHIND_FOR) {
            return List.of();
        }
        aheadSeen = newest;
        aheadBy = -late;
        unsaved = true;
        List<SampleBlock> misdated = List.copyOf(behind);
        behind.clear();
        return misdated;
    }

    long horizon() {
        return horizon;
    }

    /** The time that conflicting samples stood for. */
    double conflictMicros() {
        return conflictMicros;
    }

    List<Suspicion> suspicions(Wording words) {
        List<Suspicion> found = new ArrayList<>();
        if (conflictSeen != 0) {
            found.add(suspicion(
                    conflictSeen,
                    "other values came for a time that already had some, last for " + words.time(conflictTime)
                            + ". Its clock was set back, stands still or is too coarse, or two senders share its name."
                            + " They add no damage, but a value past a limit still alarms.",
                    "Synchronise the logger's clock, and have it send times to the millisecond or finer."));
        }
        if (oddRateSeen != 0) {
            found.add(suspicion(
                    oddRateSeen,
                    "the block of " + words.time(oddRateSeen) + " gave an impossible rate_hz of "
                            + Text.number(oddRateHz) + ". It was counted at the sensor's usual rate.",
                    "Check the rate that the gateway states. It is samples a second, and not the period."));
        }
        if (aheadSeen != 0 && aheadBy < 0) {
            found.add(suspicion(
                    aheadSeen,
                    "since " + words.time(aheadSeen) + " its readings have come dated "
                            + words.hours(WorkRecord.hours(aheadBy, 0))
                            + " back. Its clock was set back. They count under those dates, but a value past a limit alarms now.",
                    "Synchronise the logger's clock, and record the period of the wrong dates as excluded."));
        } else if (aheadSeen != 0) {
            found.add(suspicion(
                    aheadSeen,
                    "a reading was dated " + Math.round((double) aheadBy / Micros.MINUTE)
                            + " minutes ahead, and later ones were on time. Its clock has jumped.",
                    "Synchronise the logger's clock, and check its time zone."));
        }
        return found;
    }

    private Suspicion suspicion(long at, String evidence, String action) {
        return new Suspicion(sensor.id(), Suspicion.CLOCK, Severity.WARNING, at, evidence, action, false);
    }

    void flush() {
        if (unsaved) {
            ByteWriter out = new ByteWriter().putLong(VERSION);
            out.putLong(conflictSeen).putLong(conflictTime).putDouble(conflictMicros);
            out.putLong(oddRateSeen).putDouble(oddRateHz);
            out.putLong(aheadSeen).putLong(aheadBy).putLong(horizon);
            store.put(namespace, 0, out.toBytes());
            unsaved = false;
        }
    }
}
