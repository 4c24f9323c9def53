package shovelwatch.ingest.file;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** One made-up signal at 100 Hz, written as each kind of logger would. In every file it is the last channel. */
final class Loggers {
    /** Quarters below 1, which every format holds exactly. */
    static final double[] SIGNAL = DoubleStream.iterate(0, i -> i + 1)
            .limit(48)
            .map(i -> (i * i % 7 - 3) / 4)
            .toArray();

    private Loggers() {}

    static Map<String, byte[]> all() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("tdms", tdms(LITTLE_ENDIAN, false));
        files.put("tdms, big-endian and interleaved", tdms(BIG_ENDIAN, true));
        files.put(
                "tdms, DAQmx",
                daqmx(Map.of(
                        "NI_Scale[1]_Scale_Type",
                        "Linear",
                        "NI_Scale[1]_Linear_Slope",
                        0.25,
                        "NI_Scale[1]_Linear_Y_Intercept",
                        0.0)));
        files.put("tob1", tob1());
        files.put("catman", catman());
        files.put("mat", mat(LITTLE_ENDIAN, false));
        files.put("mat, big-endian and packed", mat(BIG_ENDIAN, true));
        files.put("uff", uff(false));
        files.put("uff, binary", uff(true));
        files.put("rpc", rpc());
        files.put("wav", wav());
        files.put("mdf", mdf(false));
        files.put("mdf, packed", mdf(true));
        files.put("gzip", gzip(tob1()));
        files.put("zip", zip(Map.of("day/a.wav", wav())));
        return files;
    }

    static byte[] bytes(ByteOrder order, Consumer<ByteBuffer> writing) {
        ByteBuffer out = ByteBuffer.allocate(1 << 14).order(order);
        writing.accept(out);
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] text(String text) {
        return text.getBytes(ISO_8859_1);
    }

    private static ByteBuffer counted(ByteBuffer out, String text) {
        return out.putInt(text.length()).put(text(text));
    }

    static byte[] segment(ByteOrder order, int contents, byte[] metadata, byte[] data) {
        return bytes(
                LITTLE_ENDIAN,
                out -> out.put(text("TDSm"))
                        .putInt(contents | (order.equals(BIG_ENDIAN) ? 64 : 0))
                        .order(order)
                        .putInt(4713)
                        .putLong((long) metadata.length + data.length)
                        .putLong(metadata.length)
                        .put(metadata)
                        .put(data));
    }

    static void channel(ByteBuffer out, String name, int type, int count, Map<String, Object> properties) {
        counted(out, "/'Run'/'" + name + "'").putInt(20).putInt(type).putInt(1).putLong(count);
        properties(out, properties);
    }

    private static void properties(ByteBuffer out, Map<String, Object> properties) {
        out.putInt(properties.size());
        new TreeMap<>(properties).forEach((name, value) -> {
            if (value instanceof Double number) {
                counted(out, name).putInt(10).putDouble(number);
            } else {
                counted(counted(out, name).putInt(0x20), value.toString());
            }
        });
    }

    /** Two chunks in a segment with metadata, then a segment with none. Unless interleaved, the speed is at 25 Hz. */
    static byte[] tdms(ByteOrder order, boolean interleaved) {
        int speeds = interleaved ? 16 : 4;
        byte[] metadata = bytes(order, out -> {
            channel(out.putInt(2), "Speed", 2, speeds, Map.of("wf_increment", 0.16 / speeds));
            channel(out, "Load", 10, 16, Map.of("wf_increment", 0.01, "unit_string", "kN"));
        });
        byte[] data = bytes(order, out -> {
            for (int i = 0; i < SIGNAL.length; i++) {
                for (int j = 0; j < (interleaved ? 1 : i % 16 == 0 ? speeds : 0); j++) {
                    out.putShort((short) (i / 4 + j));
                }
                out.putDouble(SIGNAL[i]);
            }
        });
        int layout = interleaved ? 32 : 0;
        int split = data.length / 3 * 2;
        return bytes(
                order,
                out -> out.put(segment(order, 14 | layout, metadata, Arrays.copyOf(data, split)))
                        .put(segment(order, 8 | layout, new byte[0], Arrays.copyOfRange(data, split, data.length))));
    }

    /** Raw counts of a quarter each, in the second half of a four-byte row. */
    static byte[] daqmx(Map<String, Object> scales) {
        Map<String, Object> properties = new LinkedHashMap<>(scales);
        properties.put("wf_increment", 0.01);
        byte[] metadata = bytes(LITTLE_ENDIAN, out -> {
            counted(out.putInt(1), "/'Run'/'Load'")
                    .putInt(0x1269)
                    .putInt(-1)
                    .putInt(1)
                    .putLong(SIGNAL.length);
            out.putInt(1)
                    .putInt(3)
                    .putInt(0)
                    .putInt(2)
                    .putInt(0)
                    .putInt(0)
                    .putInt(1)
                    .putInt(4);
            properties(out, properties);
        });
        return segment(
                LITTLE_ENDIAN,
                14 | 128,
                metadata,
                each(LITTLE_ENDIAN, (out, i) -> out.putShort((short) 77).putShort((short) (SIGNAL[i] * 4))));
    }

    private static byte[] each(ByteOrder order, ObjIntConsumer<ByteBuffer> sample) {
        return bytes(order, out -> {
            for (int i = 0; i < SIGNAL.length; i++) {
                sample.accept(out, i);
            }
        });
    }

    /** From 2026-03-14 08:00:00, in two-byte decimals. */
    static byte[] tob1() {
        return bytes(
                LITTLE_ENDIAN,
                out -> out.put(text("""
                        "TOB1","Pit"\r
                        "SECONDS","NANOSECONDS","RECORD","Note","Load"\r
                        "SECONDS","NANOSECONDS","RN","","kN"\r
                        "","","","Smp","Smp"\r
                        "ULONG","ULONG","ULONG","ASCII(2)","FP2"\r
                        """))
                        .put(each(
                                LITTLE_ENDIAN,
                                (row, i) -> row.putInt(1_142_323_200)
                                        .putInt(i * 10_000_000)
                                        .putInt(i)
                                        .put(text("ok"))
                                        .putShort(Short.reverseBytes((short) ((SIGNAL[i] < 0 ? 0xC000 : 0x4000)
                                                | (int) Math.abs(SIGNAL[i] * 100)))))));
    }

    static byte[] catman() {
        return bytes(LITTLE_ENDIAN, out -> {
            out.putShort((short) 5012)
                    .putInt(0)
                    .put(new byte[66])
                    .putShort((short) 2)
                    .put(new byte[16]);
            for (String name : List.of("Zeit", "Load")) {
                out.putShort((short) 0)
                        .putInt(SIGNAL.length)
                        .putShort((short) 4)
                        .put(text(name));
                out.putShort((short) 1)
                        .put(text(name.equals("Zeit") ? "s" : "N"))
                        .putInt(0)
                        .putShort((short) 8)
                        .putDouble(0);
                out.putInt(148).putDouble(46_095 + 1.0 / 3).putDouble(10).put(new byte[124]);
                out.put((byte) (name.equals("Zeit") ? 0 : 1)).put(new byte[7 + 11]);
            }
            out.putInt(2, out.position());
            out.put(each(LITTLE_ENDIAN, (row, i) -> row.putDouble(i / 100.0)));
            out.put(each(LITTLE_ENDIAN, (row, i) -> row.putFloat((float) SIGNAL[i])));
        });
    }

    private static byte[] element(ByteOrder order, int type, byte[] data) {
        return bytes(
                order, out -> out.putInt(type).putInt(data.length).put(data).put(new byte[-data.length & 7]));
    }

    private static byte[] matrix(ByteOrder order, int kind, int rows, String name, byte[]... parts) {
        return element(order, 14, bytes(order, out -> {
            out.put(element(order, 6, bytes(order, flags -> flags.putInt(kind).putInt(0))));
            out.put(element(order, 5, bytes(order, shape -> shape.putInt(rows).putInt(1))));
            out.put(element(order, 1, text(name)));
            Arrays.stream(parts).forEach(out::put);
        }));
    }

    /** A struct {@code run} with the fields {@code fs} and {@code Load}. */
    static byte[] mat(ByteOrder order, boolean packed) {
        byte[] struct = matrix(
                order,
                2,
                1,
                "run",
                bytes(order, out -> out.putInt(4 << 16 | 5).putInt(8)),
                element(order, 1, text("fs\0\0\0\0\0\0Load\0\0\0\0")),
                matrix(order, 6, 1, "", element(order, 2, new byte[] {100})),
                matrix(
                        order,
                        6,
                        SIGNAL.length,
                        "",
                        element(order, 9, each(order, (out, i) -> out.putDouble(SIGNAL[i])))));
        byte[] deflated = packed(struct, DeflaterOutputStream::new);
        return bytes(order, out -> {
            out.put(text("%-124s".formatted("MATLAB 5.0 MAT-file")))
                    .putShort((short) 0x100)
                    .putShort((short) ('M' << 8 | 'I'));
            (packed ? out.putInt(15).putInt(deflated.length) : out).put(packed ? deflated : struct);
        });
    }

    static byte[] uff(boolean binary) {
        String header = """
                    -1
                    58%s
                Load
                NONE
                NONE
                NONE
                NONE
                    1         0    0         0 Boom               1   3 NONE               0   0
                         2        48         1  0.00000E+00  1.00000E-02  0.00000E+00
                        17    0    0    0 Time                 s
                        13    0    0    0 Force                kN
                         0    0    0    0 NONE                 NONE
                         0    0    0    0 NONE                 NONE
                """.formatted(
                        binary ? "b     1     2          11         192     0     0           0           0" : "");
        byte[] values = each(LITTLE_ENDIAN, (out, i) -> {
            if (binary) {
                out.putFloat((float) SIGNAL[i]);
            } else {
                out.put(text(String.format(Locale.ROOT, "%13.6E%s", SIGNAL[i], i % 6 == 5 ? "\n" : "")));
            }
        });
        return bytes(LITTLE_ENDIAN, out -> out.put(text(header)).put(values).put(text("    -1\n")));
    }

    static byte[] rpc() {
        List<String> settings = List.of(
                "FORMAT=BINARY",
                "NUM_HEADER_BLOCKS=3",
                "NUM_PARAMS=11",
                "DELTA_T=1E-02",
                "CHANNELS=2",
                "FRAMES=3",
                "PTS_PER_FRAME=16",
                "PTS_PER_GROUP=16",
                "SCALE.CHAN_1=1",
                "SCALE.CHAN_2=0.25",
                "DESC.CHAN_2=Load");
        return bytes(LITTLE_ENDIAN, out -> {
            settings.forEach(setting -> out.put(text("%-32s%-96s".formatted((Object[]) setting.split("=", 2)))));
            out.put(new byte[128]);
            out.put(each(
                    LITTLE_ENDIAN,
                    (row, i) -> row.put(new byte[i % 16 == 0 ? 32 : 0]).putShort((short) (SIGNAL[i] * 4))));
        });
    }

    /** Two channels of 24 bits. */
    static byte[] wav() {
        byte[] data = each(LITTLE_ENDIAN, (out, i) -> out.putInt(0).putShort((short) (SIGNAL[i] * 32_768)));
        return bytes(
                LITTLE_ENDIAN,
                out -> out.put(text("RIFF"))
                        .putInt(36 + data.length)
                        .put(text("WAVEfmt "))
                        .putInt(16)
                        .putShort((short) 1)
                        .putShort((short) 2)
                        .putInt(100)
                        .putInt(600)
                        .putShort((short) 6)
                        .putShort((short) 24)
                        .put(text("data"))
                        .putInt(data.length)
                        .put(data));
    }

    private static long block(ByteBuffer out, String kind, byte[] data, long... links) {
        int place = out.position();
        out.put(text("##" + kind))
                .putInt(0)
                .putLong(24L + 8L * links.length + data.length)
                .putLong(links.length);
        Arrays.stream(links).forEach(out::putLong);
        out.put(data);
        return place;
    }

    /** Records of a time and a signed value of five bits from bit 2. If packed, their bytes are transposed. */
    static byte[] mdf(boolean packed) {
        ByteOrder order = LITTLE_ENDIAN;
        byte[] records = each(
                order, (out, i) -> out.putDouble(i / 100.0).put((byte) (((int) (SIGNAL[i] * 4) & 31) << 2 | 0x83)));
        byte[] turned = new byte[records.length];
        for (int i = 0; i < records.length; i++) {
            turned[i % 9 * SIGNAL.length + i / 9] = records[i];
        }
        byte[] deflated = packed(turned, DeflaterOutputStream::new);
        return bytes(order, out -> {
            out.put(text("MDF     4.10    ")).put(new byte[48]);
            block(
                    out,
                    "HD",
                    bytes(
                            order,
                            data -> data.putLong(1_773_475_200_000_000_000L).put(new byte[24])),
                    0);
            long scale = block(
                    out,
                    "CC",
                    bytes(
                            order,
                            data -> data.putInt(1)
                                    .putInt(2 << 16)
                                    .put(new byte[24])
                                    .putDouble(0.25)),
                    0,
                    0,
                    0,
                    0);
            long name = block(out, "TX", text("Load\0"));
            long load = block(
                    out,
                    "CN",
                    bytes(
                            order,
                            data -> data.put(new byte[] {0, 0, 2, 2})
                                    .putInt(8)
                                    .putInt(5)
                                    .putLong(0)),
                    0,
                    0,
                    name,
                    0,
                    scale);
            long time = block(
                    out,
                    "CN",
                    bytes(
                            order,
                            data -> data.put(new byte[] {2, 1, 4, 0})
                                    .putInt(0)
                                    .putInt(64)
                                    .putLong(0)),
                    load);
            long group = block(
                    out,
                    "CG",
                    bytes(
                            order,
                            data -> data.putLong(0)
                                    .putLong(SIGNAL.length)
                                    .putLong(0)
                                    .putLong(9)),
                    0,
                    time);
            out.putLong(64 + 24, block(out, "DG", new byte[8], 0, group, out.position() + 56L));
            if (packed) {
                block(
                        out,
                        "DZ",
                        bytes(
                                order,
                                data -> data.put(text("DT\1\0"))
                                        .putInt(9)
                                        .putLong(records.length)
                                        .putLong(deflated.length)
                                        .put(deflated)));
            } else {
                block(out, "DT", records);
            }
        });
    }

    private interface Packer {
        OutputStream into(OutputStream out) throws IOException;
    }

    private static byte[] packed(byte[] bytes, Packer packer) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        try (OutputStream out = packer.into(all)) {
            out.write(bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return all.toByteArray();
    }

    static byte[] gzip(byte[] bytes) {
        return packed(bytes, GZIPOutputStream::new);
    }

    static byte[] zip(Map<String, byte[]> files) {
        return packed(new byte[0], all -> {
            ZipOutputStream zip = new ZipOutputStream(all);
            for (var file : new TreeMap<>(files).entrySet()) {
                ZipEntry entry = new ZipEntry(file.getKey());
                entry.setTime(1_773_475_200_000L);
                zip.putNextEntry(entry);
                zip.write(file.getValue());
            }
            return zip;
        });
    }
}
