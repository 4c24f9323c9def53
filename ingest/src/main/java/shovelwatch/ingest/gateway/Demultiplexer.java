package shovelwatch.ingest.gateway;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shovelwatch.fleet.Fleet;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.ingest.payload.Field;
import shovelwatch.ingest.payload.FieldSink;
import shovelwatch.ingest.payload.Limits;
import shovelwatch.ingest.payload.PayloadException;
import shovelwatch.ingest.payload.Reason;
import shovelwatch.ingest.payload.Timestamps;
import shovelwatch.input.Text;
import shovelwatch.signal.Micros;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;

/** Sorts one message's fields to their sensors, checks them, and joins samples that follow each other into blocks. */
final class Demultiplexer implements FieldSink {
    private static final int MAX_PROBLEMS = 20;
    private static final int MAX_UNMAPPED = 200;

    private final Fleet fleet;
    private final Gateway gateway;
    private final Map<String, String> topicTags;
    private final Arrival arrival;
    private final Map<Gateway.Address, Batch> batches = new LinkedHashMap<>(4);
    private final Map<Gateway.Address, Decoded.Stranger> unmapped = new LinkedHashMap<>(0);
    private final List<PayloadException> problems = new ArrayList<>();
    private int fields;
    private long samples;
    private boolean expected;

    Demultiplexer(Fleet fleet, Gateway gateway, Map<String, String> topicTags, Arrival arrival) {
        this.fleet = fleet;
        this.gateway = gateway;
        this.topicTags = topicTags;
        this.arrival = arrival;
    }

    @Override
    public void add(Field field) {
        double[] values = field.values();
        samples += values == null ? 0 : values.length;
        Limits.checkSamples(samples);
        Limits.checkFields(++fields);
        Limits.name(field.name());
        Gateway.Address address = gateway.address(topicTags, field);
        Shovel shovel = fleet.shovels().get(address.shovel());
        Sensor sensor = shovel == null ? null : shovel.sensors().get(address.sensor());
        expected |= sensor != null || values != null || gateway.ignores(field.name());
        if (sensor != null) {
            part(() -> batches.computeIfAbsent(address, unused -> new Batch(sensor))
                    .add(field));
        } else if (values != null) {
            addUnmapped(address, shovel, field);
        }
    }

    @Override
    public void refuse(PayloadException problem) {
        Limits.checkFields(++fields);
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(problem);
        }
    }

    private void addUnmapped(Gateway.Address address, @Nullable Shovel shovel, Field field) {
        // Ignoring is for the other channels of a known shovel: it must not hide a whole machine's readings.
        boolean ignored = (shovel != null || address.shovel().isEmpty())
                && (gateway.ignores(address.sensor()) || gateway.ignores(field.name()));
        if (ignored
                || unmapped.size() == MAX_UNMAPPED
                || unmapped.putIfAbsent(address, new Decoded.Stranger(address.shovel(), address.sensor(), field.unit()))
                        != null
                || problems.size() == MAX_PROBLEMS) {
            return;
        }
        if (shovel != null) {
            refuse(Reason.UNKNOWN_SENSOR.because(shovel.id() + " has no sensor " + Text.quoted(address.sensor()) + "."
                    + Text.suggestion(address.sensor(), shovel.sensors().keySet())));
        } else if (address.shovel().isEmpty()) {
            refuse(Reason.UNKNOWN_SHOVEL.because("nothing says which shovel " + Text.quoted(field.name())
                    + " belongs to. See the \"shovel\" key of gateway " + Text.quoted(gateway.id()) + "."));
        } else if (problems.stream().noneMatch(problem -> problem.reason() == Reason.UNKNOWN_SHOVEL)) {
            refuse(Reason.UNKNOWN_SHOVEL.because("unknown shovel " + Text.quoted(address.shovel()) + "."
                    + Text.suggestion(address.shovel(), fleet.shovels().keySet())));
        }
    }

    Decoded done() {
        if (!expected
                && problems.isEmpty()
                && !gateway.isSparkplug()
                && !gateway.format().sendsEmptyMessages()) {
            refuse(Reason.UNREADABLE.because("the message holds no number."));
        }
        List<Decoded.Addressed> readings = new ArrayList<>(batches.size());
        batches.forEach((address, batch) -> part(() -> batch.blocks()
                .forEach(block ->
                        readings.add(new Decoded.Addressed(address.shovel(), new Reading(address.sensor(), block))))));
        return new Decoded(readings, problems, List.copyOf(unmapped.values()));
    }

    private record Item(Field field, SampleBlock block) {}

    /** One sensor's part of the message. */
    private final class Batch {
        private final Sensor sensor;
        private final List<Item> items = new ArrayList<>(1);
        private @Nullable String checkedUnit;
        private boolean unitAgrees = true;

        Batch(Sensor sensor) {
            this.sensor = sensor;
        }

        void add(Field field) {
            checkUnit(field.unit());
            SampleBlock block = field.block(time(field), sensor.rateHz());
            Timestamps.check(block, arrival.micros(), fleet.maxClockAhead().toMillis() * 1000);
            items.add(new Item(field, block));
        }

        private long time(Field field) {
            if (!field.stamp().isRelative()) {
                return field.stamp().micros();
            }
            String lacks = "the reading of " + sensor.id() + " has no time";
            if (!gateway.usesArrivalTime()) {
                throw Reason.MISSING_TIME.because(lacks
                        + (gateway.id().isEmpty()
                                ? ". Add \"ts\"."
                                : ". Have the gateway send one, or set use_arrival_time."));
            }
            if (arrival.retained()) {
                throw Reason.MISSING_TIME.because(
                        lacks + ", and the broker has retained it for nobody knows how long.");
            }
            if (!sensor.kind().isSlow() && (sensor.rateHz() != null || field.rateHz() != 0)) {
                throw Reason.MISSING_TIME.because(
                        lacks + ", and arrival times are too uneven to place the samples of a waveform.");
            }
            return arrival.micros() + field.stamp().micros();
        }

        /** A message in metres for a sensor in millimetres would be a thousand times off, and look plausible. */
        private void checkUnit(@Nullable String stated) {
            if (stated == null || stated.length() > Limits.NAME_LENGTH) {
                return;
            }
            if (!stated.equals(checkedUnit)) {
                checkedUnit = stated;
                unitAgrees = !sensor.contradicts(stated);
            }
            if (!unitAgrees) {
                throw Reason.WRONG_UNIT.because("the message gives " + sensor.id() + " in " + Text.quoted(stated)
                        + ", but the fleet file in " + Text.quoted(sensor.unit()) + ". Correct one of them.");
            }
        }

        List<SampleBlock> blocks() {
            items.sort(Comparator.comparingLong(item -> item.block.start()));
            List<SampleBlock> blocks = new ArrayList<>(1);
            for (int i = 1; i < items.size(); i++) {
                checkAgreement(items.get(i - 1), items.get(i));
            }
            Double rate = sensor.kind().isSlow() ? null : sensor.rateHz();
            for (int from = 0, to; from < items.size(); from = to) {
                SampleBlock first = items.get(from).block;
                to = from + 1;
                while (rate != null
                        && first.rateHz() == 0
                        && to < items.size()
                        && isOnGrid(items.get(to).block, first.start(), to - from, rate)) {
                    to++;
                }
                blocks.add(
                        rate == null || to == from + 1
                                ? first
                                : SampleBlock.of(
                                        first.start(),
                                        rate,
                                        items.subList(from, to).stream()
                                                .mapToDouble(item -> item.block.values()[0])
                                                .toArray()));
            }
            return blocks;
        }

        private void checkAgreement(Item one, Item other) {
            if (one.block.start() != other.block.start() || Arrays.equals(one.block.values(), other.block.values())) {
                return;
            }
            if (!one.field.name().equals(other.field.name())
                    || !one.field.tags().equals(other.field.tags())) {
                throw Reason.CONFLICTING_VALUES.because("two channels, " + Text.quoted(one.field.name()) + " and "
                        + Text.quoted(other.field.name()) + ", both feed " + sensor.id()
                        + ". Tell them apart with the gateway's \"sensor\" key.");
            }
            if (!sensor.kind().isSlow()) {
                throw Reason.CONFLICTING_VALUES.because(sensor.id() + " has different values for "
                        + Micros.instant(one.block.start()) + ". Have the gateway send finer times.");
            }
        }
    }

    private static boolean isOnGrid(SampleBlock spot, long start, int index, double rateHz) {
        return spot.rateHz() == 0 && Math.abs((spot.start() - start) * rateHz / Micros.SECOND - index) <= 0.1;
    }
}
