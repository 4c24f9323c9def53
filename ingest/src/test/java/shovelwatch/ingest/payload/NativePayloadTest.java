package shovelwatch.ingest.payload;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import shovelwatch.signal.Reading;
import shovelwatch.signal.SampleBlock;
import shovelwatch.testing.Desk;

class NativePayloadTest {
    /** Version 1, as released: two floats at 100 Hz from 2026-03-01T08:00:00Z. */
    private static final String RELEASED = "5357010402000000008060dbf14b060000000000000059400000c03f000000c0";

    @Test
    void theReleasedBinaryBlockStaysTheSame() {
        SampleBlock block = NativePayload.decode(HexFormat.of().parseHex(RELEASED));
        assertEquals(Desk.T0, block.start());
        assertEquals(100, block.rateHz());
        assertArrayEquals(new double[] {1.5, -2}, block.values());
        assertEquals(RELEASED, HexFormat.of().formatHex(NativePayload.binary(block)));
    }

    @Test
    void aNewerVersionIsRefusedByName() {
        byte[] bytes = HexFormat.of().parseHex(RELEASED);
        bytes[2] = 2;
        assertTrue(assertThrows(PayloadException.class, () -> NativePayload.decode(bytes))
                .detail()
                .contains("version 2"));
    }

    @Test
    void everyShapeKeepsDoublesExactly() {
        double[] values = new Random(1).doubles(500, -1e3, 1e3).toArray();
        values[7] = Double.NaN;
        for (SampleBlock block :
                List.of(SampleBlock.of(Desk.T0 + 123_456, 1e3 / 3, values), SampleBlock.spot(Desk.T0, 0.1))) {
            for (byte[] payload : List.of(NativePayload.json(block), NativePayload.binary(block))) {
                assertArrayEquals(
                        new Reading("s", block).toBytes(), new Reading("s", NativePayload.decode(payload)).toBytes());
            }
        }
    }

    @Test
    void floatsTakeHalfTheRoom() {
        SampleBlock block = SampleBlock.of(Desk.T0, 100, 0.1, 0.2);
        assertEquals(8, NativePayload.binary(block).length - NativePayload.binaryFloats(block).length);
        assertEquals(
                0.1f, NativePayload.decode(NativePayload.binaryFloats(block)).values()[0], 0.0);
    }
}
