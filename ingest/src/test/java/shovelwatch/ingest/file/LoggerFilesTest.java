package shovelwatch.ingest.file;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static shovelwatch.ingest.file.Loggers.SIGNAL;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import shovelwatch.input.BadInputException;

class LoggerFilesTest {
    private static final int ROUNDS = Integer.getInteger("rounds", 400);
    private static final Map<String, byte[]> FILES = Loggers.all();
    private static final Instant START = Instant.parse("2026-03-14T08:00:00Z");

    static Set<String> formats() {
        return FILES.keySet();
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record Read(
            double[] values,
            @Nullable Double rateHz,
            @Nullable Instant start,
            String said) {}

    /** The last channel, in blocks if it has times. */
    private static Read read(byte[] file, TableOptions options) throws IOException {
        try (Table table = Tables.open(file, options)) {
            table.listColumns();
            Column column = table.signal(Integer.toString(table.columns().size()), null);
            Recording recording = Recording.of(table, column, null, null, null);
            DoubleStream.Builder values = DoubleStream.builder();
            if (recording.isTimed()) {
                recording.read(
                        List.of(column),
                        START,
                        0.1,
                        (index, block) -> DoubleStream.of(block.values()).forEach(values));
            } else {
                while (table.next()) {
                    values.add(table.sample(column));
                }
            }
            return new Read(
                    values.build().toArray(), recording.rateHz(), recording.start(), table.found() + table.notes());
        }
    }

    private static Read read(byte[] file) throws IOException {
        return read(file, TableOptions.DETECT);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyFormatGivesTheSameSamplesAndRate(String format) throws IOException {
        Read read = read(FILES.get(format));

        assertThat(read.values).isEqualTo(SIGNAL);
        assertThat(read.rateHz).isEqualTo(100);
        assertThat(read.start).isEqualTo(format.matches("tob1|gzip|catman|mdf.*") ? START : null);
        assertThat(read.said).doesNotContain("cut off");
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aFileCutAnywhereGivesWhatIsWholeAndSaysSo(String format) throws IOException {
        byte[] whole = FILES.get(format);
        int partial = 0;
        for (int length = format.endsWith("zip") ? 10 : 160; length < whole.length; length++) {
            Read read;
            try {
                read = read(Arrays.copyOf(whole, length));
            } catch (BadInputException named) {
                assertThat(named).hasMessageStartingWith("f:");
                continue;
            }
            assertThat(read.values).as("cut at %d", length).isEqualTo(Arrays.copyOf(SIGNAL, read.values.length));
            // Nothing shows of a cut between two segments or records.
            if (read.values.length < SIGNAL.length && read.said.contains("cut off")) {
                partial++;
            } else if (!format.startsWith("tdms") && !format.equals("tob1")) {
                assertThat(read.values).as("cut at %d: %s", length, read.said).hasSameSizeAs(SIGNAL);
            }
        }
        // A packed block of records is whole or lost.
        assertThat(partial).isGreaterThanOrEqualTo(format.equals("mdf, packed") ? 0 : 10);
    }

    @ParameterizedTest
    @MethodSource("formats")
    void zerosThatAPowerCutLeftAreNeverSamplesInSilence(String format) throws IOException {
        byte[] whole = FILES.get(format);
        for (int length = whole.length / 2; length < whole.length; length += 7) {
            Read read;
            try {
                read = read(Arrays.copyOf(Arrays.copyOf(whole, length), whole.length + 1024));
            } catch (BadInputException named) {
                assertThat(named).hasMessageStartingWith("f:");
                continue;
            }
            if (!read.said.contains("are zeros, and were read as samples")) {
                assertThat(read.values)
                        .as("zeros from %d: %s", length, read.said)
                        .isEqualTo(Arrays.copyOf(SIGNAL, read.values.length));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aSpoiltFileEndsInSamplesOrANamedError(String format) throws IOException {
        Random random = new Random(format.hashCode());
        int[] words = {0, 1, -1, 8, 255, 65_535, 1 << 20, Integer.MAX_VALUE, Integer.MIN_VALUE};
        int read = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] file = FILES.get(format).clone();
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(file.length - 3);
                switch (random.nextInt(3)) {
                    case 0 -> file[at] = (byte) random.nextInt();
                    case 1 -> file[at] = (byte) "0123456789-E \n".charAt(random.nextInt(14));
                    default ->
                        ByteBuffer.wrap(file).order(LITTLE_ENDIAN).putInt(at, words[random.nextInt(words.length)]);
                }
            }
            try {
                assertThat(read(file).values.length).isLessThan(4 * file.length);
                read++;
            } catch (BadInputException named) {
                assertThat(named).hasMessageMatching("(?s)(f:|the ).*");
            } catch (RuntimeException | IOException crash) {
                throw new AssertionError("round " + round, crash);
            }
        }
        assertThat(read).as("some are refused").isLessThan(ROUNDS);
    }

    /** The place is that of a count or a length: so many bytes after the text. */
    @ParameterizedTest
    @CsvSource({
        "tdms, TDSm, 12, a segment starts inside",
        "tdms, TDSm, 20, the length of a segment's metadata",
        "tdms, TDSm, 28, the number of objects",
        "tdms, TDSm, 32, the length of a text",
        "tdms, 'Load', 17, the length of a segment's values",
        "catman, Load, -6, 'channel 2 states 2147483632 values, and holds 48'",
        "mat, MAT-file, 153, the length of an element|holds less",
        "mat, Load, 20, the length of an element",
        "wav, data, 4, the length of the samples",
        "mdf, ##CG, 48, the number of records",
        "'mdf, packed', ##DZ, 32, the length of packed records"
    })
    void aLengthThatLiesIsRefused(String format, String text, int after, String cause) {
        byte[] file = FILES.get(format).clone();
        int at = new String(file, ISO_8859_1).indexOf(text) + after;
        ByteBuffer.wrap(file).order(LITTLE_ENDIAN).putInt(at, 0x7FFF_FFF0);

        assertThatThrownBy(() -> read(file)).hasMessageMatching("f: the file is damaged at byte .*(" + cause + ").*");
    }

    @Test
    void aCountInATextHeaderThatLiesIsRefused() {
        String uff = new String(Loggers.uff(false), ISO_8859_1).replace("        48 ", " 200000000 ");

        assertThatThrownBy(() -> read(uff.getBytes(ISO_8859_1)))
                .hasMessageContaining("states 200000000 numbers, and holds 48");
    }

    @Test
    void aLoggerThatDiedBeforeItWroteTheLengthLosesNothing() throws IOException {
        byte[] tdms = Loggers.daqmx(Map.of());
        ByteBuffer.wrap(tdms).putLong(12, -1);
        byte[] wav = Loggers.wav();
        ByteBuffer.wrap(wav).putInt(4, 0).putInt(40, 0);
        byte[] padded = Arrays.copyOf(Loggers.tob1(), 4096);

        for (byte[] file : List.of(tdms, wav, padded)) {
            assertThat(read(file).values).hasSameSizeAs(SIGNAL);
            assertThat(read(file).said).contains("cut off");
        }
    }

    @Test
    void withNoChoiceTheChannelsAreListedWithUnitsAndRates() throws IOException {
        try (Table table = Tables.open(FILES.get("tdms"), TableOptions.DETECT)) {
            assertThatThrownBy(() -> table.signal(null, null))
                    .hasMessageContainingAll(
                            "--column", "1 \"Speed\", 12 samples, 25 Hz", "2 \"Load\", kN, 48 samples, 100 Hz");
            assertThat(table.column("Run/Load")).isEqualTo(table.column("load"));
        }
    }

    @Test
    void aSlowerChannelGivesItsLatestValueBesideTheSignal() throws IOException {
        try (Table table = Tables.open(FILES.get("tdms"), TableOptions.DETECT)) {
            Column load = table.signal("Load", null);
            Column speed = table.column("Speed");
            for (int i = 0; i < SIGNAL.length; i++) {
                assertThat(table.next()).isTrue();
                assertThat(table.sample(load)).isEqualTo(SIGNAL[i]);
                assertThat(table.sample(speed)).isEqualTo(Math.floor(i / 4.0));
            }
        }
    }

    @Test
    void channelsKeepTheirOwnRatesAndComeInTheOrderOfTime() throws IOException {
        try (Table table = Tables.open(FILES.get("tdms"), TableOptions.DETECT)) {
            Column load = table.signal("Load", null);
            List<String> blocks = new ArrayList<>();
            Recording.of(table, load, null, null, null)
                    .read(
                            List.of(load, table.column("Speed")),
                            START,
                            0.24,
                            (index, block) -> blocks.add(block.size() + "@" + block.rateHz()));

            assertThat(blocks).hasSize(4);
            assertThat(blocks.subList(0, 2)).containsExactlyInAnyOrder("24@100.0", "6@25.0");
        }
    }

    @Test
    void aQuarterBridgeGivesStrainAndAnUnknownScaleIsRefused() throws IOException {
        Map<String, Object> scales = new HashMap<>(Map.of(
                "NI_Scale[1]_Scale_Type",
                "Polynomial",
                "NI_Scale[1]_Polynomial_Coefficients_Size",
                2.0,
                "NI_Scale[1]_Polynomial_Coefficients[0]",
                0.0,
                "NI_Scale[1]_Polynomial_Coefficients[1]",
                0.001,
                "NI_Scale[2]_Scale_Type",
                "Strain"));
        Map.of(
                        "Input_Source",
                        1.0,
                        "Configuration",
                        10_271.0,
                        "Initial_Bridge_Voltage",
                        0.0,
                        "Voltage_Excitation",
                        2.5,
                        "Gage_Factor",
                        2.0,
                        "Bridge_Shunt_Calibration_Gain_Adjustment",
                        1.0,
                        "Poisson_Ratio",
                        0.3,
                        "Lead_Wire_Resistance",
                        0.0,
                        "Gage_Resistance",
                        350.0)
                .forEach((name, value) -> scales.put("NI_Scale[2]_Strain_" + name, value));

        // The bridge at that strain must give the first sample's −3 mV.
        double strain = read(Loggers.daqmx(scales)).values[0];
        assertThat(2.5 * (1 / (2 + 2 * strain) - 0.5)).isCloseTo(-0.003, within(1e-12));
        assertThatThrownBy(() -> read(Loggers.daqmx(Map.of("NI_Scale[1]_Scale_Type", "Thermocouple"))))
                .hasMessageContainingAll("\"Thermocouple\"", "Export its scaled values");
    }

    @Test
    void aLoggersClockIsInTheUsersZone() throws IOException {
        TableOptions almaty =
                new TableOptions(null, null, null, null, null, null, null, ZoneOffset.ofHours(5), null, List.of());

        assertThat(read(Loggers.tob1(), almaty).start).isEqualTo(START.minusSeconds(5 * 3600));
        assertThat(read(Loggers.mdf(false), almaty).start).isEqualTo(START);
    }

    @Test
    void anArchiveOfSeveralFilesAsksForOne() throws IOException {
        byte[] zip = Loggers.zip(
                Map.of("a.wav", Loggers.wav(), "b.csv", "v\n1\n2\n".getBytes(UTF_8), "__MACOSX/._a.wav", new byte[1]));

        assertThatThrownBy(() -> read(zip)).hasMessageEndingWith("--zip-entry. It holds \"a.wav\", \"b.csv\".");
        assertThat(read(
                                zip,
                                Tables.selecting(
                                        new TableOptions.Selection("b.csv", null, null, null, List.of(), List.of())))
                        .values)
                .containsExactly(1, 2);
    }

    @Test
    void packedTextThatIsCutOffLosesItsHalfLine() throws IOException {
        byte[] packed = Loggers.gzip(
                Tables.table("v", 400_000, i -> Integer.toString(100_000 + i)).getBytes(UTF_8));
        for (int length : new int[] {2001, packed.length - 2001}) {
            Read read = read(Arrays.copyOf(packed, length));

            assertThat(read.values[read.values.length - 1]).isEqualTo(100_000 + read.values.length - 1);
            assertThat(read.said).contains("cut off");
        }
    }

    @Test
    void anArchivePastItsLimitOrItsStatedSizeIsRefused() {
        byte[] endless = Loggers.gzip(Arrays.copyOf(Loggers.wav(), 40 << 20));
        byte[] lying = Loggers.zip(Map.of("a.wav", Loggers.wav()));
        ByteBuffer.wrap(lying).order(LITTLE_ENDIAN).putInt(new String(lying, ISO_8859_1).indexOf("PK\1\2") + 24, 100);

        assertThatThrownBy(() -> read(endless)).hasMessageContaining("more than the limit of 200 times its size");
        assertThatThrownBy(() -> read(lying)).hasMessageContaining("more than the 100 bytes it states");
        assertThatThrownBy(() -> read(Loggers.gzip(endless))).hasMessageContaining("one archive in another");
    }
}
