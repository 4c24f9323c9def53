# These rules pass Shovelwatch's own alarms on. They hold no threshold: those are in the fleet file.
groups:
  - name: shovelwatch-fleet
    rules:
      # Every instance that serves exports the whole fleet. This picks, for each shovel, the one with the newest
      # figures. `SERIES and on (instance, shovel) shovel:shovelwatch_source:newest` counts each shovel once.
      - record: shovel:shovelwatch_source:newest
        expr: topk by (shovel) (1, shovelwatch_shovel_assessed_timestamp_seconds)

      # Each active alarm once, with its text: 1, or 0 while shelved. While no instance serves the fleet the alarms
      # stay as they last were, so that a restart is not announced as a repair. The source is picked again here because
      # a scrape may fail between two rules, and both halves must see the same scrape.
      - record: alarm:shovelwatch_alert_active:held
        expr: |
          max by (shovel, component, rule, severity, kind, message, action) (
              shovelwatch_alert_info
            * ignoring (message, action) group_left ()
              shovelwatch_alert_active
            and on (instance, shovel)
              topk by (shovel) (1, shovelwatch_shovel_assessed_timestamp_seconds)
          )
          or
          (alarm:shovelwatch_alert_active:held unless on () shovelwatch_fleet_shovels)

      # The text is looked up and is no label, so that new wording is not a new alert.
      - alert: ShovelAlarm
        expr: max without (message, action) (alarm:shovelwatch_alert_active:held) == 1
        labels:
          scope: shovel
        annotations:
          summary: &message >-
            {{ with printf "alarm:shovelwatch_alert_active:held{shovel=%q,component=%q,rule=%q}"
            $labels.shovel $labels.component $labels.rule | query }}{{ . | first | label "message" }}{{ end }}
          action: &action >-
            {{ with printf "alarm:shovelwatch_alert_active:held{shovel=%q,component=%q,rule=%q}"
            $labels.shovel $labels.component $labels.rule | query }}{{ . | first | label "action" }}{{ end }}
          runbook: docs/runbook.md#shovelalarm

      # When each active alarm was last raised, and the first such time seen since it became active.
      - record: alarm:shovelwatch_alert_raised:last
        expr: |
          max by (shovel, component, rule, severity, kind) (
              shovelwatch_alert_raised_timestamp_seconds
            and on (instance, shovel)
              topk by (shovel) (1, shovelwatch_shovel_assessed_timestamp_seconds)
          )
          or
          (alarm:shovelwatch_alert_raised:last unless on () shovelwatch_fleet_shovels)

      - record: alarm:shovelwatch_alert_raised:first
        expr: |
          (alarm:shovelwatch_alert_raised:first and alarm:shovelwatch_alert_raised:last)
          or
          alarm:shovelwatch_alert_raised:last

      # Alertmanager notifies only of new label sets, so a second overload needs one. It is an alert of its own, since
      # a new label on ShovelAlarm would announce the first overload as resolved.
      - alert: ShovelAlarmRepeated
        expr: |
          count_values without () ("raised", alarm:shovelwatch_alert_raised:last > alarm:shovelwatch_alert_raised:first)
          and on (shovel, component, rule, severity)
          alarm:shovelwatch_alert_active:held == 1
        labels:
          scope: shovel
        annotations:
          summary: *message
          action: *action
          runbook: docs/runbook.md#shovelalarmrepeated

      # Every shovel that has sensors is silent, there are at least two, and not all those alarms are shelved.
      - alert: FleetSilent
        expr: |
          count(alarm:shovelwatch_alert_active:held{rule="shovel-silent"}) > 1
            == count(count by (shovel) (shovelwatch_sensor_up))
          and
          max(alarm:shovelwatch_alert_active:held{rule="shovel-silent"}) == 1
        labels:
          scope: monitor
          severity: critical
        annotations:
          summary: All {{ $value }} shovels are silent, so every figure is stale.
          action: Check the pit network and the MQTT broker.
          runbook: docs/runbook.md#fleetsilent
