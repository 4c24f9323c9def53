route:
  receiver: control-room
  # One notification for each shovel, and one for all that is wrong with the monitor.
  group_by: [scope, shovel]
  group_wait: 30s
  group_interval: 1m
  repeat_interval: 4h
  routes:
    - matchers: ['alertname = "Heartbeat"']
      receiver: heartbeat
      group_by: [alertname]
      repeat_interval: 5m
    # These are for the page and the dashboards.
    - matchers: ['severity = "info"']
      receiver: nobody

receivers:
  # FILL IN: nobody is told of anything until this is your address. email_configs, pagerduty_configs and
  # Alertmanager's other integrations can stand here too.
  - name: control-room
    webhook_configs:
      - url: http://127.0.0.1:5001/fill-in
        send_resolved: true

  # Give this the webhook of a service that calls you when the heartbeat stops.
  - name: heartbeat

  - name: nobody

inhibit_rules:
  # An alarm that grows worse must not be announced as a warning that is over.
  - source_matchers: ['alertname = "ShovelAlarm"', 'severity = "critical"']
    target_matchers: ['alertname =~ "ShovelAlarm(Repeated)?"', 'severity = "warning"']
    equal: [shovel, component, rule]

  # One fault of the network or the broker is one alert, and not one for each shovel.
  - source_matchers: ['alertname =~ "FleetSilent|BridgeDisconnected"']
    target_matchers: ['alertname =~ "ShovelAlarm(Repeated)?"', 'rule =~ "shovel-silent|sensor-silent"']

  - source_matchers: ['alertname = "BridgeDisconnected"']
    target_matchers: ['alertname = "FleetSilent"']

  - source_matchers: ['alertname = "FiguresStale"']
    target_matchers: ['alertname = "ProcessingLags"']

  - source_matchers: ['alertname = "DiskAlmostFull"']
    target_matchers: ['alertname = "DiskFillingUp"']
    equal: [instance]
