# Cat 7495 rope shovel. Money is in US dollars.
# "dissertation": Simba Navarrete, MISIS, 2024. Its failure record is of this machine, but its stress tables are of the
# P&H 4100XPC's shoe and are assumed to hold here. Check what is "assumed" against your machine.
downtime_cost_per_hour: 40000               # assumed
sensors:
  hours: {kind: hour-meter, unit: h}
  pitch:
    kind: inclination
    unit: deg
    screening: {min_deg: -45, max_deg: 45}  # assumed
    simulation: {low_deg: 0.5, high_deg: 4} # assumed
  roll:
    kind: inclination
    unit: deg
    screening: {min_deg: -45, max_deg: 45}  # assumed
components:
  tracks:
    type: track-shoes
    name: track shoes
    pitch_sensor: pitch
    roll_sensor: roll
    roller_load_kn: 889.3                   # assumed: that of the P&H 4100XPC
    required_factor: 1.4                    # dissertation
    spares:
      shoes: 74                             # dissertation
      mean_life_weeks: 13.108               # dissertation: 11.108, after two weeks without a failure
      life_sd_weeks: 4.204                  # dissertation
    costs: {part: 12000, planned_stop_hours: 4, unplanned_stop_hours: 10, lead_time_days: 60}   # assumed: one shoe
    failure_modes:
      Crack across the roller path: {occurrence: 8, severity: 6, detection: 4}    # assumed
      Crack along the roller path: {occurrence: 4, severity: 8, detection: 4}     # assumed
      Broken lug: {occurrence: 5, severity: 8, detection: 6}                      # assumed
