package shovelwatch.processing.internal;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.admin.Admin;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.internal.Throttle;
import shovelwatch.processing.topic.Cluster;

/** Repeats a chore on a thread of its own, since Kafka may take a minute to answer. A failure is logged and tried again. */
public final class AdminLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AdminLoop.class);

    private final Admin admin;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);

    public interface Chore {
        void run(Admin admin) throws InterruptedException;
    }

    /** {@code purpose} completes the sentence "Could not …". */
    public AdminLoop(String purpose, Cluster cluster, Duration period, Clock clock, Chore chore) {
        admin = cluster.admin();
        Throttle log = new Throttle(clock, Duration.ofMinutes(10));
        thread = new Thread(() -> repeat(purpose, period, chore, log), purpose);
        thread.setDaemon(true);
        thread.start();
    }

    private void repeat(String purpose, Duration period, Chore chore, Throttle log) {
        try {
            do {
                try {
                    chore.run(admin);
                } catch (RuntimeException e) {
                    if (closing.getCount() > 0) {
                        log.pass(e.getClass(), more -> LOG.warn("Could not {}: {}{}", purpose, e, more));
                    }
                }
            } while (!closing.await(period.toMillis(), TimeUnit.MILLISECONDS));
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closing.countDown();
        thread.interrupt();
        admin.close(Duration.ZERO);
    }
}
