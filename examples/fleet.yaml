# One shovel, described in full. Its constants are assumed: put in your own.
# "ekg10-07: {model: ekg-10}" would bring a preset's sensors and components instead.
shovels:
  ekg10-07:
    name: ЭКГ-10 №7
    sensors:
      handle-strain: {kind: strain, unit: ue, rate_hz: 100}
      trunnion-play: {kind: displacement, unit: mm}
      frame-vibration: {kind: vibration, unit: g, rate_hz: 12000}
      hours: {kind: hour-meter, unit: h}
    components:
      handle:
        type: fatigue
        sensor: handle-strain
        youngs_modulus_gpa: 210
        curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}
        hypothesis: miner-elementary
      trunnion:
        type: wear
        sensor: trunnion-play
        initial_mm: 0.2
        limit_mm: 2.0
