rule_files: [../rules/fleet.yml, ../rules/monitor.yml]
evaluation_interval: 1m
group_eval_order: [shovelwatch-fleet, shovelwatch-instances, shovelwatch-pipeline, shovelwatch-notifications]

tests:
  - name: an alarm fires with its text for as many hours as it is active
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x500
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x500
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: _ 1x479 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: _ 1x479 stale
    alert_rule_test:
      - {alertname: ShovelAlarm, eval_time: 0m, exp_alerts: []}
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - alertname: ShovelAlarm
        eval_time: 4h
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - alertname: ShovelAlarm
        eval_time: 8h
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - {alertname: ShovelAlarm, eval_time: 8h1m, exp_alerts: []}

  - name: each further overload is a new alert, which outlasts an outage, is quiet while shelved and ends with its alarm
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1 1 1 1 stale 1 1 1 1
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 1 2 3 4 stale 6 7 8 9
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="handle",rule="overload",severity="critical",kind="condition"}'
        values: 1 1 1 1 stale 1 0 stale 1
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="handle",rule="overload",severity="critical",kind="condition",message="450 MPa.",action="Inspect."}'
        values: 1 1 stale _ _ _ _ _ 1
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="handle",rule="overload",severity="critical",kind="condition",message="480 MPa.",action="Inspect."}'
        values: _ _ 1 1 stale 1 1 stale
      - series: 'shovelwatch_alert_raised_timestamp_seconds{instance="a",shovel="one",component="handle",rule="overload",severity="critical",kind="condition"}'
        values: 10 10 110 170 stale 170 170 stale 470
    alert_rule_test:
      - {alertname: ShovelAlarmRepeated, eval_time: 1m, exp_alerts: []}
      - alertname: ShovelAlarmRepeated
        eval_time: 2m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: handle, rule: overload, severity: critical, kind: condition, raised: "110"}
            exp_annotations:
              summary: 480 MPa.
              action: Inspect.
              runbook: docs/runbook.md#shovelalarmrepeated
      - alertname: ShovelAlarmRepeated
        eval_time: 3m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: handle, rule: overload, severity: critical, kind: condition, raised: "170"}
            exp_annotations:
              summary: 480 MPa.
              action: Inspect.
              runbook: docs/runbook.md#shovelalarmrepeated
      - alertname: ShovelAlarmRepeated
        eval_time: 4m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: handle, rule: overload, severity: critical, kind: condition, raised: "170"}
            exp_annotations:
              summary: 480 MPa.
              action: Inspect.
              runbook: docs/runbook.md#shovelalarmrepeated
      - {alertname: ShovelAlarmRepeated, eval_time: 6m, exp_alerts: []}
      - {alertname: ShovelAlarmRepeated, eval_time: 8m, exp_alerts: []}
    promql_expr_test:
      - expr: sum(alarm:shovelwatch_alert_raised:last - alarm:shovelwatch_alert_raised:first)
        eval_time: 5m
        exp_samples:
          - {labels: '{}', value: 160}

  - name: a shelved alarm does not fire
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x9
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x9
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1 1 0 0 1
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1x4
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - {alertname: ShovelAlarm, eval_time: 2m, exp_alerts: []}
      - alertname: ShovelAlarm
        eval_time: 4m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
    promql_expr_test:
      - expr: sum(alarm:shovelwatch_alert_active:held)
        eval_time: 2m
        exp_samples:
          - {labels: '{}', value: 0}

  - name: new wording changes the text of the same alert
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x9
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x9
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1x4
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1 1 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.4 mm.",action="Stop."}'
        values: _ _ 1x2
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - alertname: ShovelAlarm
        eval_time: 2m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.4 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm

  - name: a whole shovel's alarm has no component, and its text stays text
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x2
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x2
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument"}'
        values: 1x2
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument",message="<b>ЭКГ \"7\"</b> {{ 1 }}",action="Check the link."}'
        values: 1x2
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, rule: shovel-silent, severity: warning, kind: instrument}
            exp_annotations:
              summary: '<b>ЭКГ "7"</b> {{ 1 }}'
              action: Check the link.
              runbook: docs/runbook.md#shovelalarm

  - name: two instances make one alert and one source
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x5
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x5
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1x5
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1x5
      - series: 'shovelwatch_fleet_shovels{instance="b"}'
        values: 1x5
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="b",shovel="one"}'
        values: 61+60x5
      - series: 'shovelwatch_alert_active{instance="b",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1x5
      - series: 'shovelwatch_alert_info{instance="b",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1x5
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 3m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
    promql_expr_test:
      - expr: count by (instance, shovel) (shovel:shovelwatch_source:newest)
        eval_time: 3m
        exp_samples:
          - {labels: '{instance="b",shovel="one"}', value: 1}

  - name: an instance that is stuck does not keep a repaired alarm up
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x5
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x5
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1 1 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1 1 stale
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="stuck",shovel="one"}'
        values: 60x5
      - series: 'shovelwatch_alert_active{instance="stuck",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1x5
      - series: 'shovelwatch_alert_info{instance="stuck",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1x5
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - {alertname: ShovelAlarm, eval_time: 2m, exp_alerts: []}

  - name: an alarm is held while nothing serves the fleet, and ends by what is served next
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x1 stale _x57 1x2
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x1 stale _x57 1x2
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1 1 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1 1 stale
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 2m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - alertname: ShovelAlarm
        eval_time: 59m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - {alertname: ShovelAlarm, eval_time: 60m, exp_alerts: []}

  - name: an alarm that had ended does not come back with an outage
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x2 stale
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x2 stale
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1 1 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1 1 stale
    alert_rule_test:
      - {alertname: ShovelAlarm, eval_time: 2m, exp_alerts: []}
      - {alertname: ShovelAlarm, eval_time: 4m, exp_alerts: []}

  - name: the alarm of a shovel that leaves the fleet file ends
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 2 2 1 1
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 0 60 stale
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition"}'
        values: 1 1 stale
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",component="trunnion",rule="play-limit",severity="critical",kind="condition",message="Play is 2.1 mm.",action="Stop."}'
        values: 1 1 stale
    alert_rule_test:
      - alertname: ShovelAlarm
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: shovel, shovel: one, component: trunnion, rule: play-limit, severity: critical, kind: condition}
            exp_annotations:
              summary: Play is 2.1 mm.
              action: Stop.
              runbook: docs/runbook.md#shovelalarm
      - {alertname: ShovelAlarm, eval_time: 2m, exp_alerts: []}

  - name: the fleet is silent once every shovel with sensors is, unless all that is shelved
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 3x9
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x9
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="two"}'
        values: 60+60x9
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="inspected-only"}'
        values: 60+60x9
      - series: 'shovelwatch_sensor_up{instance="a",shovel="one",sensor="strain"}'
        values: 0x9
      - series: 'shovelwatch_sensor_up{instance="a",shovel="two",sensor="strain"}'
        values: 0x9
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument"}'
        values: 1x4 0x4
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument",message="No reading.",action="Check the link."}'
        values: 1x9
      - series: 'shovelwatch_alert_active{instance="a",shovel="two",rule="shovel-silent",severity="warning",kind="instrument"}'
        values: _x3 1x3 0x2
      - series: 'shovelwatch_alert_info{instance="a",shovel="two",rule="shovel-silent",severity="warning",kind="instrument",message="No reading.",action="Check the link."}'
        values: _x3 1x6
    alert_rule_test:
      - {alertname: FleetSilent, eval_time: 2m, exp_alerts: []}
      - alertname: FleetSilent
        eval_time: 6m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical}
            exp_annotations:
              summary: All 2 shovels are silent, so every figure is stale.
              action: Check the pit network and the MQTT broker.
              runbook: docs/runbook.md#fleetsilent
      - {alertname: FleetSilent, eval_time: 8m, exp_alerts: []}

  - name: in a fleet of one, silence is that shovel's own alarm
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 1x2
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x2
      - series: 'shovelwatch_sensor_up{instance="a",shovel="one",sensor="strain"}'
        values: 0x9
      - series: 'shovelwatch_alert_active{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument"}'
        values: 1x2
      - series: 'shovelwatch_alert_info{instance="a",shovel="one",rule="shovel-silent",severity="warning",kind="instrument",message="No reading.",action="Check the link."}'
        values: 1x2
    alert_rule_test:
      - {alertname: FleetSilent, eval_time: 2m, exp_alerts: []}
