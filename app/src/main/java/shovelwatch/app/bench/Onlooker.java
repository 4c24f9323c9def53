package shovelwatch.app.bench;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import shovelwatch.app.service.Service;
import shovelwatch.processing.topic.ShovelStatus;
import shovelwatch.processing.view.FleetView;

/** Looks at the service while it is under load, as Prometheus and a control room would. */
final class Onlooker implements AutoCloseable {
    private static final long LOOK_EVERY_MILLIS = 230;
    private static final int LOOKS_FOR_A_REQUEST = 13;

    private final Service service;
    private final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final CountDownLatch stopped = new CountDownLatch(1);
    private final FutureTask<Seen> looking;

    /**
     * Routes are timed until they have answered in full, compressed as Prometheus and browsers ask.
     *
     * @param oldestFiguresSeconds of any shovel at any look, with the time that its readings had waited in Kafka
     * @param oldestChartsSeconds of one shovel after another, one at each look
     */
    record Seen(
            int requests,
            double metricsMedianMillis,
            double metricsWorstMillis,
            double fleetRouteMedianMillis,
            double fleetRouteWorstMillis,
            double oldestFiguresSeconds,
            double oldestChartsSeconds) {}

    /** Begins to look after a wait. */
    Onlooker(Service service, Duration wait) {
        this.service = service;
        looking = new FutureTask<>(() -> look(wait));
        new Thread(looking, "bench-onlooker").start();
    }

    private Seen look(Duration wait) throws IOException, InterruptedException {
        FleetView view = service.results().view();
        List<String> shovels = List.copyOf(view.fleet().shovels().keySet());
        List<Double> metrics = new ArrayList<>();
        List<Double> fleetRoute = new ArrayList<>();
        double figures = 0;
        double charts = 0;
        // The first answers load this client's classes, and the server's.
        answerMillis("/metrics");
        answerMillis("/api/v1/shovels");
        for (int look = 0;
                !stopped.await(look == 0 ? wait.toMillis() : LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS);
                look++) {
            for (ShovelStatus status : view.statuses()) {
                figures = Math.max(figures, age(status.assessedAt()) + status.behindSeconds());
            }
            charts = Math.max(
                    charts,
                    view.charts(shovels.get(look % shovels.size()))
                            .map(drawn -> age(drawn.drawnAt()))
                            .orElse(Double.NaN));
            if (look % LOOKS_FOR_A_REQUEST == 0) {
                metrics.add(answerMillis("/metrics"));
                fleetRoute.add(answerMillis("/api/v1/shovels"));
            }
        }
        return new Seen(
                metrics.size(),
                Figures.median(metrics),
                Figures.percentile(metrics, 1),
                Figures.median(fleetRoute),
                Figures.percentile(fleetRoute, 1),
                metrics.isEmpty() ? Double.NaN : figures,
                metrics.isEmpty() ? Double.NaN : charts);
    }

    private static double age(Instant time) {
        return Duration.between(time, Instant.now()).toMillis() / 1000.0;
    }

    private double answerMillis(String route) throws IOException, InterruptedException {
        long began = System.nanoTime();
        int status = client.send(
                        HttpRequest.newBuilder(service.http().resolve(route))
                                .header("Accept-Encoding", "gzip")
                                .timeout(Duration.ofMinutes(1))
                                .build(),
                        HttpResponse.BodyHandlers.discarding())
                .statusCode();
        if (status != 200) {
            throw new IOException(route + " answered " + status + " under load.");
        }
        return (System.nanoTime() - began) / 1e6;
    }

    /** Stops looking. */
    Seen seen() throws IOException, InterruptedException {
        close();
        try {
            return looking.get();
        } catch (ExecutionException e) {
            throw new IOException("Could not watch the service: " + e.getCause(), e);
        }
    }

    @Override
    public void close() {
        stopped.countDown();
    }
}
