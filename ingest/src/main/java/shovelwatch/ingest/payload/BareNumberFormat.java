package shovelwatch.ingest.payload;

import java.nio.charset.StandardCharsets;
import java.util.Map;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;

/** A bare number or flag, with no name and no time. */
final class BareNumberFormat implements PayloadFormat {
    private final Values values;

    BareNumberFormat(Section gateway) {
        values = new Values(gateway);
    }

    @Override
    public void read(byte[] payload, Timestamps times, FieldSink out) {
        // Programs in C often send the string's closing zero byte too.
        String text = new String(payload, StandardCharsets.UTF_8).replaceAll("[\"\\x00\\uFEFF]", "");
        Double value = values.of(text);
        if (value == null) {
            throw Reason.UNREADABLE.because(Text.quoted(text) + " is not a number with a decimal point and no unit.");
        }
        out.add(new Field("value", Map.of(), Stamp.NONE, new double[] {value}));
    }

    @Override
    public boolean reliesOnArrival() {
        return true;
    }
}
