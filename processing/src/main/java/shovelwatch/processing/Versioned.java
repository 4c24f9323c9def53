package shovelwatch.processing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import shovelwatch.codec.UnknownVersionException;

/** Our JSON records in Kafka. Each is an object that opens with the version of its format. */
public final class Versioned {
    private static final int VERSION = 1;

    private Versioned() {}

    public static byte[] write(Object value) {
        ObjectNode record = Json.MAPPER.createObjectNode().put("version", VERSION);
        record.putPOJO("data", value);
        return Json.bytes(record);
    }

    /** Refuses a record that a later release wrote, with {@link UnknownVersionException}. */
    public static <T> T read(byte[] bytes, Class<T> type) {
        try (com.fasterxml.jackson.core.JsonParser in = Json.MAPPER.createParser(bytes)) {
            in.nextToken();
            if (!"version".equals(in.nextFieldName())) {
                throw new IOException("the record does not open with its version");
            }
            UnknownVersionException.check("a " + type.getSimpleName() + " record", in.nextLongValue(0), VERSION);
            in.nextFieldName();
            in.nextToken();
            return requireNonNull(Json.MAPPER.readValue(in, type), "the record holds no data");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
