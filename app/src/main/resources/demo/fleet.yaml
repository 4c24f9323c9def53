# The demo's fleet. Every machine, reading and maintenance event is simulated.
# Past loads are sent as their turning points, each of which looks like a spike, so that rule is taken off here.
name: Demo pit (simulated)
currency: USD
# One crew, a pit shutdown every four weeks, and a thin store. All of it is assumed, as are the costs below.
planning:
  shovels_down_at_once: 1
  shutdowns: [{from: 2026-01-04, hours: 12, every_days: 28}]
  spares:
    hoist motor bearing: {in_stock: 1}
    ekg-5a handle: {in_stock: 1}
shovels:
  # Its trunnion nears the limit, and a crack in its boom is being watched.
  ekg10-07:
    model: ekg-10
    name: ЭКГ-10 №7
    sensors:
      hours: {simulation: {start_h: 41250}}
      handle-strain: &turning-points {screening: {spike_ue: }}
      trunnion-play: {simulation: {start_mm: 1.71, wear_mm_per_1000h: 0.55}}
      boom-strain: {kind: strain, unit: ue, rate_hz: 50, simulation: {low_ue: 60, high_ue: 380}}
    components:
      boom:
        type: fatigue
        name: boom weld
        sensor: boom-strain
        curve: {detail_category_mpa: 80}
        noise_gate_mpa: 5
        hours_before_monitoring: 6000
        costs: {part: 8000, planned_stop_hours: 30, unplanned_stop_hours: 160, lead_time_days: 14, repair: 4000, repair_stop_hours: 20}
        inspection: {cost: 1200, stop_hours: 3}
      boom-crack:
        type: crack
        name: boom foot crack
        sensor: boom-strain
        noise_gate_mpa: 5
        section_mm: 40
        critical_mm: 20
        costs: {part: 4000, planned_stop_hours: 20, unplanned_stop_hours: 160, lead_time_days: 7, spare: boom foot doubler plate}

  # Crew C digs hard, and has just struck a boulder.
  ekg10-03:
    model: ekg-10
    name: ЭКГ-10 №3
    sensors:
      hours: {simulation: {start_h: 28730}}
      handle-strain: *turning-points
      trunnion-play: {simulation: {start_mm: 0.85, wear_mm_per_1000h: 0.6}}

  # Sound, with a handle in the first third of its short life.
  ekg5a-12:
    model: ekg-5a
    name: ЭКГ-5А №12
    sensors:
      hours: {simulation: {start_h: 63400}}
      handle-strain: *turning-points

  # The outer race of its hoist motor's bearing is damaged. The motor speeds up, brakes and reverses in every pass.
  ph2800-02:
    model: ph-2800xpc
    name: P&H 2800XPC no. 2
    sensors:
      hours: {simulation: {start_h: 35120}}
      pin-load: {screening: {spike_kn: }}
      hoist-vibration: {kind: vibration, unit: g, rate_hz: 12000, simulation: {fault_hz: 118.8, fault_g: 0.7, every_s: 7}}
      hoist-speed: {kind: speed, unit: rpm, rate_hz: 10}
      sheave-wear: {kind: displacement, unit: mm, simulation: {new_mm: 0, start_mm: 2.4, renewed_at_mm: 5.6, wear_mm_per_1000h: 2.2}}
    components:
      hoist-bearing:
        type: vibration
        name: hoist motor bearing
        sensor: hoist-vibration
        speed_sensor: hoist-speed
        bearing: {elements: 12, element_diameter_mm: 38.4, pitch_diameter_mm: 200, shaft_rpm: 1470}
        costs: {part: 6500, planned_stop_hours: 12, unplanned_stop_hours: 60, lead_time_days: 10, spare: hoist motor bearing}
      sheave:
        type: wear
        name: boom point sheave
        sensor: sheave-wear
        limit_mm: 6
        costs: {part: 18000, planned_stop_hours: 12, unplanned_stop_hours: 40, lead_time_days: 40}

  # It works on a ramp that is too steep for its shoes.
  ph4100-01:
    model: ph-4100xpc
    name: P&H 4100XPC no. 1
    sensors:
      hours: {simulation: {start_h: 17890}}
      pitch: {simulation: {low_deg: 10.5, high_deg: 11.5}}
      roller-load: {screening: {spike_kn: }}

  # Sound.
  cat7495-04:
    model: cat-7495
    name: Cat 7495 no. 4
    sensors:
      hours: {simulation: {start_h: 9460}}

  # Sound.
  srs470-01:
    model: srs-470
    name: SRs 470 no. 1
    sensors:
      hours: {simulation: {start_h: 88300}}
