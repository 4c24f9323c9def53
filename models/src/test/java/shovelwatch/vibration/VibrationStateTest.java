package shovelwatch.vibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shovelwatch.testing.Desk.T0;
import static shovelwatch.vibration.Bench.BEARING;
import static shovelwatch.vibration.Bench.PART;
import static shovelwatch.vibration.Bench.SENSOR;
import static shovelwatch.vibration.Bench.baseline;
import static shovelwatch.vibration.Bench.desk;
import static shovelwatch.vibration.Bench.details;
import static shovelwatch.vibration.Bench.minute;
import static shovelwatch.vibration.Bench.snapshots;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.assertj.core.util.DoubleComparator;
import org.junit.jupiter.api.Test;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.codec.UnknownVersionException;
import shovelwatch.health.Finding;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class VibrationStateTest {
    private static final double OUTER_RACE_HZ = Records.SKF_6205.frequencyHz(BearingFault.OUTER_RACE, Records.RIG_RPM);
    private static final Map<String, Object> STREAM = Desk.with(SENSOR, "continuous", true);

    @Test
    void snapshotsShuffledRepeatedAndRestartedGiveTheSameFigures() {
        List<SampleBlock> blocks = snapshots(0, 400, 3, 0.1);
        for (int at = 400; at < 420; at++) {
            blocks.add(SampleBlock.of(minute(at), 12_000, Records.impacts(at, 12_000, 12_000, OUTER_RACE_HZ)));
            blocks.add(SampleBlock.of(
                    minute(at) + 20 * Micros.SECOND, 12_000, Records.impacts(-at, 7000, 12_000, OUTER_RACE_HZ)));
        }
        Desk inOrder = desk(SENSOR, BEARING).send("v", blocks);
        assertThat(inOrder.rules()).contains("bearing-fault");
        Random random = new Random(1);
        for (int trial = 0; trial < 4; trial++) {
            Desk shuffled = desk(SENSOR, BEARING);
            for (SampleBlock block : Desk.disordered(blocks, random)) {
                shuffled.send("v", block);
                switch (random.nextInt(20)) {
                    case 0 -> shuffled.restart();
                    case 1, 2, 3 -> shuffled.health();
                    default -> {}
                }
            }
            assertSame(shuffled, inOrder);
        }
    }

    @Test
    void aStreamGivesTheSameFiguresHoweverItIsCutAndShuffled() {
        long start = T0 - 15 * Micros.SECOND;
        double[] signal = Records.impacts(1, 30 * 12_000, 12_000, OUTER_RACE_HZ);
        Desk whole = desk(STREAM, BEARING).send("v", SampleBlock.of(start, 12_000, signal));
        assertThat(details(whole)).containsEntry("likely_fault", "outer-race");
        Random random = new Random(2);
        for (int longest : new int[] {300, 3000, 20_000}) {
            List<SampleBlock> blocks = Desk.blocks(start, 12_000, signal, () -> 1 + random.nextInt(longest));
            assertSame(
                    desk(Desk.with(STREAM, "clock_jitter_ms", 0), BEARING).send("v", Desk.disordered(blocks, random)),
                    whole);
        }
    }

    @Test
    void aStreamThatLosesMostCapturesStillGetsItsSpectra() {
        List<SampleBlock> blocks =
                Desk.blocks(T0, 12_000, Records.impacts(1, 30 * 12_000, 12_000, OUTER_RACE_HZ), () -> 1200);
        Desk desk = desk(STREAM, BEARING);
        IntStream.range(0, blocks.size())
                .filter(i -> i % 5 != 2 || i > 295)
                .forEach(i -> desk.send("v", blocks.get(i)));
        assertThat(details(desk)).containsEntry("likely_fault", "outer-race");
    }

    @Test
    void noWaveformReachesTheStore() {
        Desk desk = desk(STREAM, BEARING);
        for (SampleBlock block : Desk.blocks(T0, 12_000, Records.noise(1, 60_000, 1), () -> 1000)) {
            // The thinned spectra take 3 kB and a minute's order spectra 11; the waveform would take 240.
            assertThat(storedBytes(desk.send("v", block))).isLessThan(16_000);
        }
    }

    @Test
    void yearsOfReadingsStaySmallAndKeepTheirBaseline() {
        Desk desk = desk(SENSOR, PART);
        double[] snapshot = Records.noise(1, 64, 0.2);
        double[] louder = Arrays.stream(snapshot).map(x -> 1.4 * x).toArray();
        for (int hour = 0; hour < 3 * 8760; hour += 3) {
            desk.send("v", SampleBlock.of(T0 + hour * Micros.HOUR, 12_000, hour < 100 ? snapshot : louder));
            if (hour % 999 == 0) {
                desk.health();
            }
        }
        List<Long> periods = new ArrayList<>();
        desk.store.scan("component/part/vibration/v/periods", (start, bytes) -> periods.add(start));
        assertThat(periods).hasSizeBetween(400, 1300);
        assertThat(baseline(desk.restart(), "digging", "rms_g"))
                .isCloseTo(Moments.of(snapshot, 0, 64).rms(), withinPercentage(1e-9));
    }

    @Test
    void aPeriodStoredInVersionOneStillReads() {
        Period period = new Period(
                T0,
                Micros.MINUTE,
                new Moments(6000, 0.5, 24, 1, 3, -1, 2),
                List.of(new CaptureFeatures(new Rank(T0, 6000), 0, null, 1.5, null, 0.25, null, null)),
                List.of(new DriveCheck(
                        new Rank(T0, 6000),
                        DriveCheck.UNKNOWN_SETUP,
                        new Verdict(new Diagnosis(BearingFault.INNER_RACE, 162, 161.5, 12, 0.5, 3), null),
                        List.of())));
        byte[] stored = HexFormat.of()
                .parseHex("0202e05d000000000000e03f0000000000003840000000000000f03f0000000000000840000000000000f0bf00"
                        + "0000000000004002808084b6bbfca506e05d000000000000d03f000000000000f83f000000000000f87f020200"
                        + "0000000040644000000000003064400000000000002840000000000000e03f06");
        assertThat(Period.fromBytes(T0, stored)).isEqualTo(period);
        stored[0] = 6;
        assertThatThrownBy(() -> Period.fromBytes(T0, stored)).isInstanceOf(UnknownVersionException.class);
    }

    @Test
    void aSpectrumStoredInVersionOneStillReads() {
        SpectrumView view = new SpectrumView(
                new Rank(T0, 6000),
                List.of(
                        new SpectrumView.Curve(2, 24, List.of(0.5f, 0.25f)),
                        new SpectrumView.Curve(10, 4, List.of(3f)),
                        new SpectrumView.Curve(2, 2, List.of())));
        byte[] stored = HexFormat.of()
                .parseHex("02808084b6bbfca506e05d00000000000000400000000000003840040000003f0000803e000000000000244000"
                        + "0000000000104002000040400000000000000040000000000000004000");
        assertThat(SpectrumView.fromBytes(stored)).isEqualTo(view);
        stored[0] = 4;
        assertThatThrownBy(() -> SpectrumView.fromBytes(stored)).isInstanceOf(UnknownVersionException.class);
    }

    /** The sample has one minute that was checked, one that waits for its speed, and the speed of a third. */
    @Test
    void whatOrderTrackingStoredInItsFirstVersionCarriesOn() throws IOException {
        Desk desk =
                new Desk(Map.of("v", SENSOR, "n", OrderTrackingTest.SPEED), Map.of("part", OrderTrackingTest.TRACKED));
        try (InputStream sample = getClass().getResourceAsStream("order-tracking-1.bin")) {
            ByteReader in = new ByteReader(sample.readAllBytes());
            for (int records = in.getInt(); records > 0; records--) {
                desk.store.put(in.getString(), in.getLong(), in.getBytes());
            }
        }
        double[] rpm = new double[11];
        Arrays.fill(rpm, Records.RIG_RPM);
        desk.restart()
                .send("n", SampleBlock.of(minute(1), 10, rpm))
                .send("v", SampleBlock.of(minute(2), 8000, Records.impacts(2, 4000, 8000, OUTER_RACE_HZ)));
        assertThat(desk.findings()).extracting(Finding::message).anyMatch(text -> text.contains("3 of the last 3"));
        assertThat(desk.monitor().charts().get("part"))
                .anyMatch(chart -> chart.title().endsWith("mean of 3"));
    }

    @Test
    void aFaultStoredInVersionOneIsStillNamed() {
        ByteWriter out = new ByteWriter().putLong(1).putLong(1);
        Moments.of(Records.noise(1, 6000, 0.3), 0, 6000).write(out);
        new Rank(T0, 6000)
                .write(out.putLong(1))
                .putDouble(0.25)
                .putDouble(1.5)
                .putDouble(107)
                .putBoolean(true);
        out.putLong(0)
                .putDouble(OUTER_RACE_HZ)
                .putDouble(107)
                .putDouble(12)
                .putDouble(0.5)
                .putLong(3);
        Desk desk = desk(SENSOR, BEARING);
        desk.store.put("component/part/vibration/v/periods", T0, out.toBytes());
        assertThat(details(desk.restart())).containsEntry("likely_fault", "outer-race");
    }

    private static void assertSame(Desk actual, Desk expected) {
        assertThat(actual.component("part").details())
                .usingRecursiveComparison()
                .withComparatorForType(new DoubleComparator(1e-9), Double.class)
                .isEqualTo(expected.component("part").details());
        assertThat(actual.rules()).isEqualTo(expected.rules());
        assertThat(actual.monitor().charts())
                .usingRecursiveComparison()
                .withComparatorForType(new DoubleComparator(1e-9), Double.class)
                .isEqualTo(expected.monitor().charts());
    }

    private static int storedBytes(Desk desk) {
        int[] total = {0};
        desk.store.shelves().forEach(shelf -> desk.store.scan(shelf, (key, bytes) -> total[0] += bytes.length));
        return total[0];
    }
}
