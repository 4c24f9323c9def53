package shovelwatch.app.sim;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import shovelwatch.app.service.Service;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.ingest.mqtt.MqttPublisher;
import shovelwatch.ingest.payload.NativePayload;
import shovelwatch.maintenance.MaintenanceEvent;
import shovelwatch.processing.topic.CrewEntry;
import shovelwatch.signal.Reading;

/** Plays the {@link Demo} into a running service once a second: readings over MQTT, as a mine's gateways send them. */
public final class DemoRunner implements AutoCloseable {
    private final Service service;
    private final Demo demo;
    private final Thread thread = new Thread(this::play, "demo");
    private volatile boolean stopping;
    private @Nullable MqttPublisher publisher;

    /** Make it before the service first starts, as it claims the data folder for the demo. */
    public DemoRunner(Fleet fleet, Path data, Service service) throws IOException {
        this.service = service;
        demo = new Demo(fleet, data, new ServiceMine(), Instant.now());
    }

    /** Call it once the service is ready. It stops with the service. */
    public void start() {
        publisher = service.own(new MqttPublisher(
                service.mqtt(), "shovelwatch-demo-" + ProcessHandle.current().pid()));
        service.own(this);
        thread.start();
    }

    private void play() {
        try {
            while (!stopping) {
                demo.advanceTo(Instant.now());
                Thread.sleep(1000 - Instant.now().toEpochMilli() % 1000);
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            if (!stopping) {
                service.fail(e);
            }
        }
    }

    @Override
    public void close() {
        stopping = true;
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private final class ServiceMine implements Demo.Mine {
        @Override
        public void send(String shovel, Reading reading) {
            requireNonNull(publisher)
                    .publish(
                            NativePayload.topic(shovel, reading.sensor()),
                            NativePayload.binary(reading.block()),
                            false);
        }

        @Override
        public void record(String shovel, MaintenanceEvent event) {
            service.results().record(shovel, event);
        }

        @Override
        public void enterCrew(String shovel, Instant from, String crew) {
            service.results().entries().write(shovel, new CrewEntry(from, crew));
        }

        @Override
        public void flush() {
            requireNonNull(publisher).flush();
        }

        @Override
        public @Nullable Instant installed(String shovel, String component) {
            return service.results()
                    .view()
                    .status(shovel)
                    .map(status -> status.health().components().get(component))
                    .map(ComponentHealth::installed)
                    .orElse(null);
        }
    }
}
