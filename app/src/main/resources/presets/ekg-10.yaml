# EKG-10 rope shovel. Money is in US dollars, at the thesis's 44.40 hryvnias each.
# "thesis": Stetsenko, Metinvest Polytechnic, 2026. Check what is "assumed" against your machine.
hours_per_year: 6200                        # thesis
downtime_cost_per_hour: 21170               # thesis: 940,000 hryvnias
sensors:
  hours: {kind: hour-meter, unit: h}
  handle-strain:
    kind: strain
    unit: ue
    rate_hz: 100                            # assumed
    screening: {min_ue: -5000, max_ue: 5000, spike_ue: 400, stuck_after_s: 300}   # assumed
    simulation: {low_ue: -400, high_ue: 950}                                      # assumed
  swing: {kind: swing-angle, unit: deg, rate_hz: 10}                              # assumed
  trunnion-play:
    kind: displacement
    unit: mm
    screening: {min_mm: -1, max_mm: 25}     # assumed
  frame-vibration: {kind: vibration, unit: g, rate_hz: 12000}                     # assumed
components:
  handle:
    type: handle
    name: dipper handle
    sensor: handle-strain
    youngs_modulus_gpa: 210                 # assumed
    curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}           # assumed: that of the EKG-5A
    hypothesis: miner-elementary            # assumed: as for the EKG-5A
    design_life_hours: 12000                # assumed
    noise_gate_mpa: 20                      # assumed
    overload_mpa: 390                       # assumed: the steel's yield strength
    overload_times_usual: 1.6               # assumed
    costs: {part: 45000, planned_stop_hours: 24, unplanned_stop_hours: 72, lead_time_days: 60}   # assumed
    inspection: {cost: 1200}                # assumed
    failure_modes:
      Fatigue crack in the beam: {occurrence: 5, severity: 9, detection: 5}       # assumed
      Bending by overload: {occurrence: 3, severity: 8, detection: 3}             # assumed
  trunnion:
    type: trunnion
    name: centre trunnion
    sensor: trunnion-play
    swing_sensor: swing
    initial_mm: 0.2                         # thesis
    normal_from_mm: 0.5                     # thesis
    limit_mm: 2.0                           # thesis
    hammering_from_mm: 3.0                  # thesis
    radial_load_kn: 370.5                   # thesis
    swing_deg_per_cycle: 180                # thesis
    cycles_per_hour: 128                    # thesis
    bushing: {diameter_mm: 320, length_mm: 300, hardness_hb: 70, wear_coefficient: 1.0e-6, play_per_wear: 1}   # thesis
    costs:
      part: 2025                            # thesis: 90,000 hryvnias
      planned_stop_hours: 36                # thesis: a bushing change takes 24 to 36 h
      unplanned_stop_hours: 72              # thesis: a shaft change takes 48 to 72 h
      lead_time_days: 30                    # assumed
    failure_modes:
      Shaft fatigue fracture: {occurrence: 4, severity: 10, detection: 6}         # thesis
      Blocked grease channels: {occurrence: 8, severity: 6, detection: 5}         # thesis
      Thread damage, nut backing off: {occurrence: 5, severity: 9, detection: 5}  # thesis
      Lock plate failure: {occurrence: 6, severity: 9, detection: 4}              # thesis
      Bushing wear: {occurrence: 9, severity: 7, detection: 3}                    # thesis
  frame:
    type: vibration
    name: lower frame
    sensor: frame-vibration
