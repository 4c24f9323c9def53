package shovelwatch.processing.topic;

import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.WakeupException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import shovelwatch.internal.Throttle;

/** A consumer and the thread that polls it. Trouble with Kafka is logged and tried again; anything else is fatal. */
public final class ConsumerLoop implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ConsumerLoop.class);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Throttle log;
    private final Thread thread;
    private final CountDownLatch closing = new CountDownLatch(1);

    /** Starts calling {@code turn} over and over, and hands {@code onFatal} the error that ends it early. */
    public ConsumerLoop(
            String name, KafkaConsumer<String, byte[]> consumer, Runnable turn, Consumer<Throwable> onFatal) {
        this(name, consumer, turn, Clock.systemUTC(), onFatal);
    }

    /** {@code clock} paces the log. */
    public ConsumerLoop(
            String name,
            KafkaConsumer<String, byte[]> consumer,
            Runnable turn,
            Clock clock,
            Consumer<Throwable> onFatal) {
        this.consumer = consumer;
        log = new Throttle(clock, Duration.ofMinutes(1));
        thread = new Thread(() -> run(name, turn, onFatal), name);
        thread.setDaemon(true);
        thread.start();
    }

    private void run(String name, Runnable turn, Consumer<Throwable> onFatal) {
        try {
            while (closing.getCount() > 0) {
                try {
                    turn.run();
                } catch (WakeupException closed) {
                    return;
                } catch (KafkaException e) {
                    if (!closing.await(1, TimeUnit.SECONDS)) {
                        log.pass(
                                e.getClass(),
                                more -> LOG.warn("{} tries again after: {}{}", name, e.getMessage(), more));
                    }
                }
            }
        } catch (InterruptedException | RuntimeException | Error e) {
            if (closing.getCount() > 0) {
                onFatal.accept(e);
            }
        } finally {
            Thread.interrupted();
            consumer.close(org.apache.kafka.clients.consumer.CloseOptions.timeout(Duration.ofSeconds(1)));
        }
    }

    @Override
    public void close() {
        closing.countDown();
        consumer.wakeup();
        try {
            thread.join(2000);
            thread.interrupt();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
