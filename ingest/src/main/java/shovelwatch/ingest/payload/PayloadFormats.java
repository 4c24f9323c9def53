package shovelwatch.ingest.payload;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import shovelwatch.fleet.Section;
import shovelwatch.input.Text;

/** The formats that a gateway's {@code format} key can name. */
public final class PayloadFormats {
    /** From the most particular to the most lenient, which is the order in which an unknown message is tried. */
    private static final Map<String, Function<Section, PayloadFormat>> ALL = new LinkedHashMap<>();

    static {
        ALL.put("sparkplug", gateway -> new SparkplugFormat());
        ALL.put("campbell", gateway -> new CampbellFormat());
        ALL.put("kepware", KepwareFormat::new);
        ALL.put("telegraf", TelegrafFormat::new);
        ALL.put("opcua", OpcUaFormat::new);
        ALL.put("native", gateway -> (payload, times, out) -> out.add(NativePayload.read(payload, times)));
        ALL.put("senml", gateway -> new SenmlFormat());
        ALL.put("number", BareNumberFormat::new);
        ALL.put("influx", InfluxFormat::new);
        ALL.put("thingsboard", ThingsBoardFormat::new);
        ALL.put("json", PathsFormat::new);
    }

    private PayloadFormats() {}

    public static List<String> names() {
        return List.copyOf(ALL.keySet());
    }

    /** The format that a gateway names, with its own settings read. */
    public static PayloadFormat of(Section gateway) {
        String name = gateway.text("format");
        Function<Section, PayloadFormat> format = ALL.get(name);
        if (format == null) {
            throw gateway.required("format")
                    .error("unknown format " + Text.quoted(name) + "." + Text.suggestion(name, ALL.keySet())
                            + " Known: " + String.join(", ", new TreeSet<>(ALL.keySet())) + ".");
        }
        return format.apply(gateway);
    }
}
