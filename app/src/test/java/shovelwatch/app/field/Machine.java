package shovelwatch.app.field;

import static org.assertj.core.api.Assertions.assertThat;
import static shovelwatch.testing.Desk.T0;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import shovelwatch.app.config.FleetFile;
import shovelwatch.fleet.Fleet;
import shovelwatch.health.ComponentHealth;
import shovelwatch.health.Finding;
import shovelwatch.health.SensorHealth;
import shovelwatch.health.Severity;
import shovelwatch.health.ShovelHealth;
import shovelwatch.monitor.ShovelMonitor;
import shovelwatch.signal.Micros;
import shovelwatch.signal.SampleBlock;
import shovelwatch.state.MemoryStore;

/** One shovel's live monitor, with a wall clock that follows what it is sent. Times are seconds from the start. */
final class Machine {
    static final double HOUR = 3600;

    /** A handle that fails at 400 MPa, on a gauge called {@code strain}. */
    static final String HANDLE = """
            handle: {type: fatigue, sensor: strain, youngs_modulus_gpa: 210, overload_mpa: 400, \
            hypothesis: miner-elementary, curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}}""";

    static final String TRUNNION = "trunnion: {type: wear, sensor: play, initial_mm: 0.2, limit_mm: 2.0}";
    static final String PLAY = "play: {kind: displacement, unit: mm}";
    static final String METER = "hours: {kind: hour-meter, unit: h}";

    final Fleet fleet;
    private final MemoryStore store = new MemoryStore();
    ShovelMonitor monitor;
    private long wall = T0;

    /** Takes the shovel's keys, as YAML on one line. */
    Machine(String keys) {
        this(FleetFile.parse("fleet.yaml", "shovels: {s: {" + keys + "}}", Path.of("")));
    }

    Machine(String sensors, String components) {
        this("sensors: {" + sensors + "}, components: {" + components + "}");
    }

    Machine(Fleet fleet) {
        this.fleet = fleet;
        monitor = new ShovelMonitor(fleet.shovel("s"), store);
        monitor.assess(Micros.instant(wall));
    }

    static String strain(double rateHz, String more) {
        return "strain: {kind: strain, unit: ue, rate_hz: " + rateHz + more + "}";
    }

    /** Passes of about 30 s between −300 and 900 µε, no two alike. */
    static double digging(double seconds) {
        return 300 - (570 + 30 * Math.sin(seconds / 77)) * Math.cos(2 * Math.PI * seconds / 29.3);
    }

    static long at(double seconds) {
        return T0 + Math.round(seconds * Micros.SECOND);
    }

    static SampleBlock block(double from, double to, double rateHz, DoubleUnaryOperator signal) {
        double[] values = new double[(int) Math.round((to - from) * rateHz)];
        Arrays.setAll(values, i -> signal.applyAsDouble(from + i / rateHz));
        return SampleBlock.of(at(from), rateHz, values);
    }

    Machine restart() {
        monitor = new ShovelMonitor(fleet.shovel("s"), store);
        return this;
    }

    /** Sends a block that arrives at a time, or with the last message if that was later. */
    Machine send(String sensor, SampleBlock block, long arrival) {
        wall = Math.max(wall, arrival);
        monitor.accept(sensor, block, Micros.instant(wall));
        return this;
    }

    Machine send(String sensor, SampleBlock block) {
        return send(sensor, block, block.timeOf(block.size() - 1));
    }

    Machine read(String sensor, double seconds, double value) {
        return send(sensor, SampleBlock.spot(at(seconds), value));
    }

    /** Sends a signal in blocks of {@code each} seconds. */
    Machine stream(String sensor, double from, double to, double rateHz, double each, DoubleUnaryOperator signal) {
        for (int i = 0; from + i * each < to; i++) {
            send(sensor, block(from + i * each, Math.min(to, from + (i + 1) * each), rateHz, signal));
        }
        return this;
    }

    /** Sends single readings, the one at {@code to} included. */
    Machine poll(String sensor, double from, double to, double every, DoubleUnaryOperator value) {
        for (int i = 0; from + i * every <= to; i++) {
            read(sensor, from + i * every, value.applyAsDouble(from + i * every));
        }
        return this;
    }

    Machine waitUntil(long micros) {
        wall = Math.max(wall, micros);
        return this;
    }

    ShovelMonitor.Report report() {
        return monitor.assess(Micros.instant(wall));
    }

    ShovelHealth health() {
        return report().health();
    }

    ComponentHealth part(String id) {
        return health().components().get(id);
    }

    SensorHealth sensor(String id) {
        return health().sensors().get(id);
    }

    List<Finding> alarms() {
        return report().findings().stream().filter(Finding::raises).toList();
    }

    List<String> rules() {
        return alarms().stream().map(Finding::rule).toList();
    }

    /** Instrument alarms of at least a warning. */
    List<Finding> faults() {
        return alarms().stream()
                .filter(alarm -> alarm.kind() == Finding.Kind.INSTRUMENT && alarm.severity() != Severity.INFO)
                .toList();
    }

    /** Asserts a fault that names a sensor and a likely cause. */
    Machine hasFault(String sensor, String cause) {
        assertThat(faults()).anySatisfy(fault -> {
            assertThat(fault.component()).isEqualTo(sensor);
            assertThat(fault.message()).contains("sensor " + sensor, cause);
        });
        return this;
    }
}
