package shovelwatch.component;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.testing.Desk.T0;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import shovelwatch.codec.ByteReader;
import shovelwatch.codec.ByteWriter;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.Summary;

class StoredFormatsTest {
    private static <S extends Summary<S>> S roundTrip(Summary.Format<S> format, String released) {
        S summary = format.empty().get();
        summary.add(SampleBlock.of(T0, 1, 350, 40, 20, 80, -10));
        ByteWriter out = new ByteWriter();
        summary.write(out);
        assertThat(HexFormat.of().formatHex(out.toBytes())).isEqualTo(released);
        return format.reader().apply(new ByteReader(HexFormat.of().parseHex(released)), 1);
    }

    @Test
    void slewingOfVersion1IsStillRead() {
        assertThat(roundTrip(
                                Slewing.FORMAT,
                                "00000000000044400000000000e0754000000000d0125341060000000000e075400000000000807b400000000000e07540")
                        .travelDeg())
                .isEqualTo(220);
    }

    @Test
    void minutePeaksOfVersion1AreStillRead() {
        assertThat(roundTrip(MinutePeaks.FORMAT, "02c08c3c0000000000e0754000").peak(0))
                .isEqualTo(350);
    }

    @Test
    void openingsOfVersion1AreStillRead() {
        String stored =
                "0480dcab38000000000000803f86dcab3800000000000080400482dcab380200000040000000800000404000000080";
        Summary.Format<Openings> format = Openings.format(0.5);
        Openings openings = format.empty().get();
        openings.add(SampleBlock.of(T0, 1 / 15.0, 0, 1, 0, 2, 0, 3, 0, 4));
        ByteWriter out = new ByteWriter();
        openings.write(out);
        assertThat(HexFormat.of().formatHex(out.toBytes())).isEqualTo(stored);
        assertThat(format.reader()
                        .apply(new ByteReader(HexFormat.of().parseHex(stored)), 1)
                        .travel())
                .contains(new Openings.Travel(T0, T0 + 120_000_000 - 1, 0, 2));
    }
}
