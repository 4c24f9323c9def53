package shovelwatch.app.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.common.KafkaException;
import shovelwatch.fleet.Sensor;
import shovelwatch.fleet.Shovel;
import shovelwatch.input.BadInputException;
import shovelwatch.input.Text;
import shovelwatch.processing.internal.operations.Trends;
import shovelwatch.processing.internal.raw.Capture;
import shovelwatch.processing.internal.raw.KafkaScan;
import shovelwatch.processing.internal.raw.RawSignals;
import shovelwatch.signal.Micros;

/** The signals behind the figures. */
final class SignalRoutes {
    private static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private final Results results;
    private final RawSignals signals;

    SignalRoutes(Results results) {
        this.results = results;
        signals = new RawSignals(KafkaScan.in(results.entries().cluster()));
    }

    void register(RoutesConfig routes) {
        routes.get("/api/v1/shovels/{id}/captures/{at}", request -> HttpServer.json(request, capture(request)));
        routes.get("/api/v1/shovels/{id}/captures/{at}/{sensor}.csv", this::export);
        routes.get("/api/v1/shovels/{id}/sensors/{sensor}/trend", this::trend);
    }

    private void trend(Context request) {
        Shovel shovel = results.shovel(request);
        Sensor sensor = named("The shovel", request.pathParam("sensor"), shovel.sensors());
        String fromText = request.queryParam("from");
        String toText = request.queryParam("to");
        Instant from = fromText == null ? null : time("\"from\"", fromText);
        Instant to = toText == null ? null : time("\"to\"", toText);
        if (from != null && to != null && !from.isBefore(to)) {
            throw new BadInputException("\"from\" must be before \"to\".");
        }
        HttpServer.json(
                request, new Trends(results.view().operations(), signals).of(shovel, sensor, from, to, Instant.now()));
    }

    private static <T> T named(String owner, String id, Map<String, T> sensors) {
        T sensor = sensors.get(id);
        if (sensor == null) {
            throw new Refusal(
                    404, owner + " has no sensor " + Text.quoted(id) + "." + Text.suggestion(id, sensors.keySet()));
        }
        return sensor;
    }

    private Capture capture(Context request) {
        Shovel shovel = results.shovel(request);
        Instant peak = time("The overload's time", request.pathParam("at"));
        Capture capture = fromKafka(() -> signals.capture(shovel, peak));
        if (capture.holdsNothing()) {
            throw new Refusal(
                    404,
                    "No signals are kept around " + peak + ". A capture is there a few seconds after its alarm,"
                            + " unless the readings had left Kafka by then. The oldest captures make room for new ones.");
        }
        return capture;
    }

    /** One sensor to a file, since sensors differ in rate. */
    private void export(Context request) {
        Capture capture = capture(request);
        String sensor = request.pathParam("sensor");
        Capture.Signal signal = named("The capture", sensor, capture.sensors());
        Csv table = new Csv().row("time", sensor + " [" + signal.unit() + "]");
        for (int i = 0; i < signal.values().size(); i++) {
            table.row(Micros.instant(signal.timeOf(i)), signal.values().get(i));
        }
        String when = capture.at().toString().replaceAll("[-:]|\\.\\d+", "");
        table.send(request, capture.shovel() + "-" + sensor + "-" + when + ".csv");
    }

    private static Instant time(String what, String text) {
        try {
            Instant time = OffsetDateTime.parse(text).toInstant();
            if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST)) {
                throw new DateTimeException("out of range");
            }
            return time;
        } catch (DateTimeException e) {
            throw new BadInputException(
                    what + " is " + Text.quoted(text) + ", but must be like 2026-03-01T08:00:00Z.", e);
        }
    }

    private static <T> T fromKafka(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (KafkaException e) {
            throw new Refusal(503, "Kafka did not give the samples: " + e.getMessage() + ". Try again.");
        }
    }
}
