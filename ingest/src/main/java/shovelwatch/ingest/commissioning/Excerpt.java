package shovelwatch.ingest.commissioning;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import shovelwatch.input.Text;

/** The start of a payload, fit to show. */
final class Excerpt {
    static final int BYTES = 300;

    private Excerpt() {}

    /** One line of text, or hexadecimal for what is not text. */
    static String of(byte[] payload) {
        String text = new String(payload, 0, Math.min(payload.length, BYTES), StandardCharsets.UTF_8)
                .replaceAll("[\\t\\r\\n]+", " ");
        long odd = Text.oneLine(text).chars().filter(c -> c == '\uFFFD').count();
        if (odd > (payload.length > BYTES ? 1 : 0)) {
            return "hex " + HexFormat.ofDelimiter(" ").formatHex(payload, 0, Math.min(payload.length, 32))
                    + (payload.length > 32 ? " …" : "");
        }
        return Text.oneLine(text) + (payload.length > BYTES ? "…" : "");
    }
}
