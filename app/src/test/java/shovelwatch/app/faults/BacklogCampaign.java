package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.ServiceProcess;
import shovelwatch.app.harness.StrainSource;
import shovelwatch.app.harness.TahuNode;

/** It keeps every core busy, so it runs only when named. The property {@code hours} sets the backlog's length. */
class BacklogCampaign {
    @Test
    void aDayAtQos0ArrivesWholeOnABusyMachine(@TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
        int messages = 3600 * Integer.getInteger("hours", 24);
        AtomicBoolean busy = new AtomicBoolean(true);
        try (ServiceProcess service = new ServiceProcess(folder, Load.FLEET).awaitReady();
                TahuNode node = new TahuNode(service.mqttPort, "a", new StrainSource("strain"), Duration.ZERO)) {
            Api.eventually(() -> assertThat(node.isSending()).isTrue());
            for (int i = 0; i < Runtime.getRuntime().availableProcessors(); i++) {
                new Thread(() -> {
                            while (busy.get()) {
                                Thread.onSpinWait();
                            }
                        })
                        .start();
            }
            long began = System.nanoTime();
            node.measure(messages);
            await().atMost(Duration.ofMinutes(8))
                    .pollInterval(Duration.ofSeconds(1))
                    .until(() -> service.api
                                    .shovel("a")
                                    .at("/sensors/strain/samples")
                                    .asLong()
                            >= 100L * messages);
            System.out.printf(
                    Locale.ROOT, "%d messages counted in %.0f s%n", messages, (System.nanoTime() - began) / 1e9);
            assertThat(service.api
                            .awaitSamples("a", "strain", 100L * messages)
                            .at("/sensors/strain/unmeasured_seconds")
                            .asDouble(-1))
                    .isZero();
            assertThat(service.api.metric("shovelwatch_mqtt_dropped_messages_total"))
                    .containsExactly(0.0);
            assertThat(node.births()).isOne();
        } finally {
            busy.set(false);
        }
    }
}
