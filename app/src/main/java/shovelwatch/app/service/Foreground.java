package shovelwatch.app.service;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Runs a service until Ctrl-C or SIGTERM, and then stops it in good order. */
public final class Foreground {
    private static final Duration STOP_PATIENCE = Duration.ofSeconds(40);

    /** What a command adds to the service once that is ready. */
    public interface Addition {
        void start(Service service) throws IOException, InterruptedException;
    }

    private Foreground() {}

    public static void run(Service service, PrintWriter out, Addition addition)
            throws IOException, InterruptedException {
        CountDownLatch closed = new CountDownLatch(1);
        Thread onSignal = new Thread(() -> stop(service, closed, out), "stop");
        Runtime.getRuntime().addShutdownHook(onSignal);
        try (service) {
            if (service.start()) {
                addition.start(service);
                out.println("Shovelwatch is running. Ctrl-C stops it.");
                service.describe(out);
                out.flush();
                service.awaitEnd();
            }
        } finally {
            closed.countDown();
        }
    }

    private static void stop(Service service, CountDownLatch closed, PrintWriter out) {
        if (closed.getCount() == 0) {
            return;
        }
        service.askToStop();
        try {
            boolean clean = closed.await(STOP_PATIENCE.toSeconds(), TimeUnit.SECONDS);
            out.println(clean ? "Stopped." : "Gave up waiting for a clean stop. What was acknowledged is safe.");
            out.flush();
            // A stop that was asked for is a success, and the JVM would report the signal.
            Runtime.getRuntime().halt(clean ? 0 : 1);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
