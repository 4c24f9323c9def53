package shovelwatch.app.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import shovelwatch.app.harness.Api;
import shovelwatch.app.harness.Child;
import shovelwatch.app.harness.KafkaProcess;
import shovelwatch.app.harness.Mosquitto;
import shovelwatch.app.harness.PowerSupply;
import shovelwatch.app.harness.Restartable;
import shovelwatch.app.harness.ServiceProcess;
import shovelwatch.input.Ids;
import shovelwatch.processing.topic.Cluster;
import shovelwatch.testing.Needs;

/** Real processes under load, the faults that can befall them, and a record of how long each took to get over. */
final class Pit implements AutoCloseable {
    private final Path folder;
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();
    private final List<ServiceProcess> services = new ArrayList<>();
    private final Map<String, Fault> faults = new TreeMap<>();
    private final Map<String, List<Double>> recoveries = new TreeMap<>();
    private Api api;
    private Load load;
    private int suffered;

    /** Strikes, lasts a while, and ends. */
    private interface Fault {
        void happen() throws IOException, InterruptedException;
    }

    Pit(Path folder) {
        this.folder = folder;
    }

    /** One process with its embedded brokers. */
    Pit single() throws IOException {
        ServiceProcess service = service("service");
        Link radio = own(new Link(service.mqttPort));
        faults.put("kill -9 of the service", withResend(kill(service)));
        faults.put("service frozen for 5 s", freeze(service, 5));
        faults.put("orderly restart", withResend(() -> {
            service.child().signal("TERM");
            assertThat(service.child().awaitExit()).isZero();
            service.start();
        }));
        faults.put("service's disk full", withResend(fillDisk(service)));
        addLinkFaults("senders' link", radio);
        faults.put("rebirth of the Sparkplug nodes", () -> load.askForRebirths());
        return begin(service, radio.port());
    }

    /** One process with its embedded brokers, whose power is cut. */
    Pit power(long seed) throws IOException, InterruptedException {
        PowerSupply power = new PowerSupply(folder.resolve("power"), seed);
        ServiceProcess service = own(new ServiceProcess(folder.resolve("service"), Load.FLEET, power));
        services.add(service);
        Random moment = new Random(seed);
        Fault cut = () -> {
            // Anywhere between two commits, and between two syncs.
            TimeUnit.MILLISECONDS.sleep(moment.nextInt(2000));
            System.out.println("files cut back: " + power.cut(service));
            service.start();
        };
        faults.put("power cut", withResend(cut));
        faults.put("power cut in a backlog", withResend(() -> {
            load.resendFromAMinuteBefore(load.rounds());
            load.askForRebirths();
            cut.happen();
        }));
        faults.put("power cut, and another during the start", withResend(() -> {
            cut.happen();
            letPass(moment.nextInt(1, 12));
            cut.happen();
        }));
        return begin(service, service.mqttPort);
    }

    /** Mosquitto, Kafka, a bridge and a processor, each in its own process. Mosquitto keeps nothing on disk. */
    Pit split() throws IOException {
        Mosquitto mqtt = own(new Mosquitto(folder.resolve("mosquitto")));
        KafkaProcess kafka = own(new KafkaProcess(folder.resolve("kafka")));
        Link line = own(new Link(mqtt.port));
        ServiceProcess bridge = service(
                "bridge", "--roles", "ingest", "--kafka", kafka.address(), "--partitions", "2", "--mqtt", line.url());
        ServiceProcess processor = service(
                "processor",
                "--roles",
                "process,serve",
                "--kafka",
                kafka.address(),
                "--partitions",
                "2",
                "--mqtt",
                mqtt.url());
        faults.put("kill -9 of the bridge", kill(bridge));
        faults.put("kill -9 of the processor", kill(processor));
        faults.put("kill -9 of Kafka", kill(kafka));
        faults.put("kill -9 of Mosquitto", withResend(kill(mqtt)));
        faults.put("kill -9 of Kafka, then of the bridge", () -> {
            kafka.close();
            load.awaitNodesStoring();
            kill(bridge).happen();
            kafka.start();
        });
        faults.put("bridge frozen for 5 s", freeze(bridge, 5));
        faults.put("Kafka frozen for 5 s", freeze(kafka, 5));
        faults.put("Mosquitto frozen for 5 s", freeze(mqtt, 5));
        faults.put("processor frozen past its transaction timeout", freeze(processor, 13));
        faults.put("Kafka's disk full", fillDisk(kafka));
        faults.put("processor's disk full", fillDisk(processor));
        addLinkFaults("bridge's link", line);
        Link radio = own(new Link(mqtt.port));
        addLinkFaults("senders' link", radio);
        faults.put("rebirth of the Sparkplug nodes", () -> load.askForRebirths());
        return begin(processor, radio.port());
    }

    /** Three Kafka brokers, two bridges and two processors. What is killed stays down until the others have caught up. */
    Pit cluster() throws IOException {
        Mosquitto mqtt = own(new Mosquitto(folder.resolve("mosquitto")));
        List<Integer> controllers = List.of(Child.freePort(), Child.freePort(), Child.freePort());
        List<KafkaProcess> nodes = new ArrayList<>();
        for (int i = 1; i <= 3; i++) {
            KafkaProcess node = own(KafkaProcess.oneOfThree(folder.resolve("kafka-" + i), i, controllers));
            nodes.add(node);
            faults.put("cluster: kill -9 of Kafka broker " + i, () -> {
                goOnWithout(node);
                awaitAllReplicas(nodes);
            });
        }
        String kafka = nodes.stream().map(KafkaProcess::address).collect(Collectors.joining(","));
        awaitAllReplicas(nodes);
        for (int i = 1; i <= 2; i++) {
            // The broker keeps a dead bridge's share of the messages until it is back.
            faults.put(
                    "cluster: kill -9 of bridge " + i,
                    kill(service(
                            "bridge-" + i,
                            "--roles",
                            "ingest",
                            "--kafka",
                            kafka,
                            "--partitions",
                            "4",
                            "--mqtt",
                            mqtt.url(),
                            "--mqtt-share",
                            "pit")));
        }
        List<ServiceProcess> processors = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            int other = 1 - i;
            ServiceProcess processor = service(
                    "processor-" + (i + 1),
                    "--roles",
                    "process,serve",
                    "--kafka",
                    kafka,
                    "--partitions",
                    "4",
                    "--mqtt",
                    mqtt.url());
            processors.add(processor);
            faults.put("cluster: kill -9 of processor " + (i + 1), () -> {
                api = processors.get(other).api;
                goOnWithout(processor);
            });
        }
        return begin(processors.get(0), mqtt.port);
    }

    private Pit begin(ServiceProcess server, int mqttPort) throws IOException {
        services.forEach(ServiceProcess::awaitReady);
        api = server.api;
        load = own(new Load(mqttPort));
        Yardstick.awaitCounted(api, 40);
        return this;
    }

    List<String> faults() {
        return List.copyOf(faults.keySet());
    }

    /** Lets a fault happen, and waits until all that was sent by the time the service is ready again has been counted. */
    void suffer(String name) throws IOException, InterruptedException {
        long began = System.nanoTime();
        faults.get(name).happen();
        services.forEach(ServiceProcess::awaitReady);
        Yardstick.awaitCounted(api, load.rounds());
        double seconds = (System.nanoTime() - began) / 1e9;
        recoveries.computeIfAbsent(name, unused -> new ArrayList<>()).add(seconds);
        System.out.printf(
                Locale.ROOT,
                "%s, fault %d, %s: exact and fresh %.1f s after it began%n",
                folder.getFileName(),
                ++suffered,
                name,
                seconds);
    }

    void assertSameAsUndisturbed() throws IOException, InterruptedException {
        Yardstick.assertSameAsUndisturbed(api, load.finish(), folder.resolve("undisturbed"));
    }

    /** A Markdown row for each fault: how often, and the median and longest seconds until the figures were exact and fresh. */
    String table() {
        StringBuilder rows = new StringBuilder();
        recoveries.forEach((name, seconds) -> rows.append(String.format(
                Locale.ROOT,
                "| %s | %d | %.0f | %.0f |%n",
                name,
                seconds.size(),
                seconds.stream().sorted().toList().get(seconds.size() / 2),
                Collections.max(seconds))));
        return rows.toString() + suffered + " faults left no difference in " + load.rounds() + " s of sensor time";
    }

    private Fault kill(Restartable victim) {
        return () -> {
            victim.close();
            letPass(1);
            victim.start();
        };
    }

    private void goOnWithout(Restartable victim) throws IOException {
        victim.close();
        Yardstick.awaitCounted(api, load.rounds() + 40);
        victim.start();
    }

    private Fault freeze(Restartable victim, int seconds) {
        return () -> {
            victim.child().signal("STOP");
            letPass(seconds);
            victim.child().signal("CONT");
        };
    }

    /** Every write to a file fails, as on a full disk. What stops over that is started again, as systemd would. */
    private Fault fillDisk(Restartable victim) {
        return () -> {
            Process process = victim.child().process;
            assertThat(limitFiles(process, "0:unlimited")).isZero();
            letPass(5);
            if (limitFiles(process, "unlimited") != 0 || process.waitFor(5, TimeUnit.SECONDS)) {
                victim.close();
                victim.start();
            }
        };
    }

    private static int limitFiles(Process process, String bytes) throws IOException, InterruptedException {
        return new ProcessBuilder(
                        Needs.tool("prlimit").toString(), "--pid", String.valueOf(process.pid()), "--fsize=" + bytes)
                .start()
                .waitFor();
    }

    private void addLinkFaults(String name, Link link) {
        for (Link.Quality quality : List.of(Link.Quality.CUT, Link.Quality.SLOW)) {
            faults.put(name + " " + Ids.of(quality) + " for 4 s", () -> {
                link.set(quality);
                letPass(4);
                link.set(Link.Quality.GOOD);
            });
        }
    }

    /** An MQTT broker may lose what it acknowledged just before it died. Only the gateway can make that good. */
    private Fault withResend(Fault fault) {
        return () -> {
            int round = load.rounds();
            fault.happen();
            letPass(1);
            services.forEach(ServiceProcess::awaitReady);
            load.resendFromAMinuteBefore(round);
        };
    }

    /** The length of a fault is part of the fault, and not a wait for something to happen. */
    private static void letPass(int seconds) throws InterruptedException {
        TimeUnit.SECONDS.sleep(seconds);
    }

    private static void awaitAllReplicas(List<KafkaProcess> nodes) {
        try (Admin admin = new Cluster(
                        nodes.stream().map(KafkaProcess::address).collect(Collectors.joining(",")), Map.of())
                .admin()) {
            await().atMost(Api.PATIENCE).ignoreExceptions().untilAsserted(() -> {
                assertThat(admin.describeCluster().nodes().get()).hasSize(3);
                Set<String> topics = admin.listTopics(
                                new org.apache.kafka.clients.admin.ListTopicsOptions().listInternal(true))
                        .names()
                        .get();
                assertThat(admin.describeTopics(topics).allTopicNames().get().values())
                        .flatMap(TopicDescription::partitions)
                        .allMatch(partition -> partition.isr().size() == 3);
            });
        }
    }

    private ServiceProcess service(String name, String... options) throws IOException {
        services.add(own(new ServiceProcess(folder.resolve(name), Load.FLEET, options)));
        return services.get(services.size() - 1);
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    @Override
    public void close() {
        parts.forEach(part -> assertThatCode(part::close).doesNotThrowAnyException());
    }
}
