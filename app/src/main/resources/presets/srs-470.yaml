# SRs 470 bucket-wheel excavator: the input shaft of its wheel's gearbox. Money is in US dollars.
# "paper": Marinković and Petrović, Facta Universitatis, Mechanical Engineering 2(1), 2004. It gives no shaft size, motor
# or gear figures. Check what is "assumed" against your machine.
downtime_cost_per_hour: 10000               # assumed
sensors:
  hours: {kind: hour-meter, unit: h}
  shaft-torque:
    kind: torque
    unit: kNm
    rate_hz: 250                            # assumed
    screening: {min_knm: -20, max_knm: 20, spike_knm: 2.5, stuck_after_s: 300}    # assumed
  shaft-angle: {kind: shaft-angle, unit: deg, rate_hz: 250}                       # assumed
components:
  shaft:
    type: shaft
    name: wheel drive shaft
    sensor: shaft-torque
    angle_sensor: shaft-angle
    rated_rpm: 920                          # assumed
    diameter_mm: 64                         # assumed
    bending_per_torque: 1.2                 # assumed
    endurance_ratio: 1.2                    # assumed
    tensile_strength_mpa: 600               # paper: steel Č 0545
    yield_strength_mpa: 350                 # paper
    curve: {endurance_limit_mpa: 145, knee_cycles: 2000000, slope: 8}             # paper
    hypothesis: haibach                     # assumed: the paper prefers none, and this lies between the others
    noise_gate_mpa: 10                      # assumed
    overload_times_usual: 1.6               # assumed
    costs: {part: 12000, planned_stop_hours: 24, unplanned_stop_hours: 120, lead_time_days: 60}   # assumed
    inspection: {cost: 1200}                # assumed
    failure_modes:
      Fatigue fracture at a shoulder: {occurrence: 3, severity: 9, detection: 7}  # assumed
      Twisting when the wheel stalls: {occurrence: 3, severity: 8, detection: 4}  # assumed
