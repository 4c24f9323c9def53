# P&H 2800XPC rope shovel. Money is in US dollars.
# "paper": Levashova, Pimonov and Ababkov, Mining Equipment and Electromechanics 6, 2020.
# Check what is "assumed" against your machine.
downtime_cost_per_hour: 30000               # assumed
sensors:
  hours: {kind: hour-meter, unit: h}
  pin-load:
    kind: load
    unit: kN
    rate_hz: 50                             # assumed
    screening: {min_kn: -2000, max_kn: 8000, spike_kn: 500, stuck_after_s: 300}   # assumed
    simulation: {low_kn: 345.97, high_kn: 1547.24}                                # paper: bucket empty and full
components:
  pin:
    type: pin
    name: bucket pin
    sensor: pin-load
    stress_mpa_per_kn: 0.0614643            # paper: 95.1 MPa at 1547.24 kN
    hardness_hrc: 53.4                      # paper
    fatigue_resistance_mpa: 36              # paper
    design_life_hours: 16000                # assumed: 1.762 million cycles at 110 an hour
    noise_gate_mpa: 5                       # assumed
    overload_mpa: 150                       # assumed: where the paper's curve ends, rounded down
    overload_times_usual: 1.6               # assumed
    costs: {part: 3000, planned_stop_hours: 6, unplanned_stop_hours: 24, lead_time_days: 21}   # assumed
    inspection: {cost: 1200}                # assumed
    failure_modes:
      Fatigue fracture: {occurrence: 3, severity: 9, detection: 7}                # assumed
      Hard facing spalls: {occurrence: 5, severity: 5, detection: 5}              # assumed
      Worn seat: {occurrence: 8, severity: 4, detection: 3}                       # assumed
