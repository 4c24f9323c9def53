package shovelwatch.app.analyze;

/** Small inputs that several tests share. */
final class Samples {
    static final String FLEET = """
            shovels:
              ekg10-07:
                sensors:
                  handle-strain: {kind: strain, unit: ue, rate_hz: 100}
                  trunnion-play: {kind: displacement, unit: mm}
                  hours: {kind: hour-meter, unit: h}
                components:
                  handle:
                    type: fatigue
                    sensor: handle-strain
                    youngs_modulus_gpa: 210
                    curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3}
                    hypothesis: miner-elementary
                  trunnion:
                    type: wear
                    sensor: trunnion-play
                    initial_mm: 0.2
                    limit_mm: 2.0
            """;

    private Samples() {}
}
