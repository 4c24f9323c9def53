# A simulated shovel with every component type, whose stored state is kept beside this file.
shovels:
  sample:
    sensors:
      hours: {kind: hour-meter, unit: h}
      heat: {kind: temperature, unit: C, rate_hz: 0.1}
      strain:
        kind: strain
        unit: ue
        rate_hz: 10
        screening: {spike_ue: 900, zero_jump_ue: 2000, max_ue: 5000}
        temperature: {sensor: heat, ue_per_c: 2}
      load: {kind: load, unit: kN, rate_hz: 10}
      torque: {kind: torque, unit: kNm, rate_hz: 10}
      angle: {kind: shaft-angle, unit: deg, rate_hz: 10}
      swing: {kind: swing-angle, unit: deg, rate_hz: 10}
      pitch: {kind: inclination, unit: deg}
      play: {kind: displacement, unit: mm}
      shake: {kind: vibration, unit: g, rate_hz: 2000}
    components:
      boom:
        type: fatigue
        sensor: strain
        curve: {detail_category_mpa: 71}
        overload_mpa: 100
      handle:
        type: handle
        sensor: strain
        curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}
        goodman: {tensile_strength_mpa: 600}
      crack: {type: crack, sensor: strain, critical_mm: 40}
      pin: {type: pin, sensor: load, stress_mpa_per_kn: 0.06, hardness_hrc: 53.4, fatigue_resistance_mpa: 36}
      shaft:
        type: shaft
        sensor: torque
        angle_sensor: angle
        diameter_mm: 64
        bending_per_torque: 1.2
        endurance_ratio: 1.2
        tensile_strength_mpa: 600
        yield_strength_mpa: 350
        curve: {endurance_limit_mpa: 145, knee_cycles: 2000000, slope: 8}
      tracks: {type: track-shoes, pitch_sensor: pitch, load_sensor: load}
      trunnion:
        type: trunnion
        sensor: play
        swing_sensor: swing
        initial_mm: 0.2
        limit_mm: 2.0
        radial_load_kn: 370.5
        bushing: {diameter_mm: 320, length_mm: 300, hardness_hb: 70, wear_coefficient: 1.0e-6}
      bush: {type: wear, sensor: play, limit_mm: 1.0}
      frame: {type: vibration, sensor: shake}
