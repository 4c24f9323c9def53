# EKG-5A rope shovel. Money is in US dollars.
# "paper": Velikanov, Panfilova and Usov, Vestnik of Nosov MSTU 16(4), 2018. Check what is "assumed" against your machine.
downtime_cost_per_hour: 8000                # assumed
sensors:
  hours: {kind: hour-meter, unit: h}
  handle-strain:
    kind: strain
    unit: ue
    rate_hz: 100                            # assumed
    screening: {min_ue: -5000, max_ue: 5000, spike_ue: 400, stuck_after_s: 300}   # assumed
    simulation: {low_ue: -850, high_ue: 1050}                                     # assumed, near the paper's amplitude
components:
  handle:
    type: handle
    name: dipper handle
    sensor: handle-strain
    youngs_modulus_gpa: 210                 # assumed
    curve: {endurance_limit_mpa: 290, knee_cycles: 100000, slope: 3.57}           # paper: steel 10KhSND
    hypothesis: miner-elementary            # paper: its curve goes on below the endurance limit
    design_life_hours: 3220                 # paper, recomputed
    noise_gate_mpa: 20                      # assumed
    overload_mpa: 390                       # assumed: the steel's yield strength
    overload_times_usual: 1.6               # assumed
    costs: {part: 25000, planned_stop_hours: 16, unplanned_stop_hours: 60, lead_time_days: 45}   # assumed
    inspection: {cost: 1200}                # assumed
    failure_modes:
      Fatigue crack in a beam: {occurrence: 6, severity: 9, detection: 5}         # assumed
      Bending by overload: {occurrence: 3, severity: 8, detection: 3}             # assumed
      Worn rack teeth: {occurrence: 6, severity: 4, detection: 2}                 # assumed
