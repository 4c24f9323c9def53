rule_files: [../rules/fleet.yml, ../rules/monitor.yml]
evaluation_interval: 1m
group_eval_order: [shovelwatch-fleet, shovelwatch-instances, shovelwatch-pipeline, shovelwatch-notifications]

tests:
  - name: one instance that serves is enough, and a restart is no alert
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 7 7 stale
      - series: 'shovelwatch_fleet_shovels{instance="b"}'
        values: 7x5 stale
    alert_rule_test:
      - {alertname: FleetNotServed, eval_time: 5m, exp_alerts: []}
      - {alertname: FleetNotServed, eval_time: 7m, exp_alerts: []}
      - alertname: FleetNotServed
        eval_time: 8m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical}
            exp_annotations:
              summary: No instance reports the fleet, so no new alarm can reach you.
              action: Start Shovelwatch, or mend what its /readyz waits for.
              runbook: docs/runbook.md#fleetnotserved

  - name: only our own targets count as down
    interval: 1m
    input_series:
      - series: 'up{job="shovelwatch",instance="a"}'
        values: 1 0 1 0x5
      - series: 'up{job="other",instance="b"}'
        values: 0x8
    alert_rule_test:
      - {alertname: InstanceDown, eval_time: 4m, exp_alerts: []}
      - alertname: InstanceDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a, job: shovelwatch}
            exp_annotations:
              summary: Prometheus cannot scrape a.
              action: Read the error on Prometheus's Targets page, then the instance's log.
              runbook: docs/runbook.md#instancedown

  - name: an instance has five minutes to get ready
    interval: 1m
    input_series:
      - series: 'shovelwatch_ready{instance="a"}'
        values: 0x6 1
    alert_rule_test:
      - {alertname: InstanceNotReady, eval_time: 4m, exp_alerts: []}
      - alertname: InstanceNotReady
        eval_time: 5m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a}
            exp_annotations:
              summary: a runs but is not ready.
              action: Its /readyz says what it waits for.
              runbook: docs/runbook.md#instancenotready
      - {alertname: InstanceNotReady, eval_time: 7m, exp_alerts: []}

  - name: a fleet file that stays refused is reported
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_file_valid{instance="a"}'
        values: 1 0x6 1
    alert_rule_test:
      - {alertname: FleetFileRefused, eval_time: 5m, exp_alerts: []}
      - alertname: FleetFileRefused
        eval_time: 6m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a}
            exp_annotations:
              summary: a refuses its changed fleet file, and would not start again with it.
              action: Run shovelwatch check on the file and mend the line that it names.
              runbook: docs/runbook.md#fleetfilerefused
      - {alertname: FleetFileRefused, eval_time: 8m, exp_alerts: []}

  - name: fleet files may differ only while a change is rolled out
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_file_info{instance="a",fingerprint="old"}'
        values: 1x20
      - series: 'shovelwatch_fleet_file_info{instance="b",fingerprint="old"}'
        values: 1x5 stale
      - series: 'shovelwatch_fleet_file_info{instance="b",fingerprint="new"}'
        values: _x6 1x14
    alert_rule_test:
      - {alertname: FleetFilesDiffer, eval_time: 5m, exp_alerts: []}
      - {alertname: FleetFilesDiffer, eval_time: 10m, exp_alerts: []}
      - alertname: FleetFilesDiffer
        eval_time: 11m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning}
            exp_annotations:
              summary: The instances work from 2 different fleet files.
              action: Copy the right file to every instance.
              runbook: docs/runbook.md#fleetfilesdiffer

  - name: a disk is filling up if it is both low and falling
    interval: 1m
    input_series:
      - series: 'shovelwatch_disk_free_bytes{instance="a"}'
        values: 2120-1x120
      - series: 'shovelwatch_disk_size_bytes{instance="a"}'
        values: 10000x120
      - series: 'shovelwatch_disk_free_bytes{instance="low-and-steady"}'
        values: 2000x120
      - series: 'shovelwatch_disk_size_bytes{instance="low-and-steady"}'
        values: 10000x120
      - series: 'shovelwatch_disk_free_bytes{instance="roomy-and-falling"}'
        values: 9000-10x120
      - series: 'shovelwatch_disk_size_bytes{instance="roomy-and-falling"}'
        values: 10000x120
    alert_rule_test:
      - {alertname: DiskFillingUp, eval_time: 30m, exp_alerts: []}
      - alertname: DiskFillingUp
        eval_time: 120m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a}
            exp_annotations:
              summary: The disk of a has 20% free, and at this rate is full within three days.
              action: Free or add space, or keep fewer raw readings.
              runbook: docs/runbook.md#diskfillingup

  - name: a disk under 5 % is almost full
    interval: 1m
    input_series:
      - series: 'shovelwatch_disk_free_bytes{instance="a"}'
        values: 6x9 4x9
      - series: 'shovelwatch_disk_size_bytes{instance="a"}'
        values: 100x19
    alert_rule_test:
      - {alertname: DiskAlmostFull, eval_time: 9m, exp_alerts: []}
      - alertname: DiskAlmostFull
        eval_time: 15m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical, instance: a}
            exp_annotations:
              summary: The disk of a has 4% free.
              action: Free or add space now. Delete nothing in the data folder.
              runbook: docs/runbook.md#diskalmostfull
    promql_expr_test:
      - expr: sum(instance:shovelwatch_disk_free:ratio)
        eval_time: 1m
        exp_samples:
          - {labels: '{}', value: 0.06}

  - name: a heap that stays over 80 % after collections is almost full
    interval: 1m
    input_series:
      - series: 'shovelwatch_heap_live_ratio{instance="a"}'
        values: 0.85x30
      - series: 'shovelwatch_heap_live_ratio{instance="after-a-backlog"}'
        values: 0.85x10 0.5x19
    alert_rule_test:
      - {alertname: HeapAlmostFull, eval_time: 10m, exp_alerts: []}
      - alertname: HeapAlmostFull
        eval_time: 20m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a}
            exp_annotations:
              summary: The heap of a is 85% full after a collection.
              action: Restart it with a larger heap.
              runbook: docs/runbook.md#heapalmostfull

  - name: one bridge that is subscribed is enough
    interval: 1m
    input_series:
      - series: 'shovelwatch_ingest_connected{instance="a"}'
        values: 0x10
      - series: 'shovelwatch_ingest_connected{instance="b"}'
        values: 1x4 0x5
    alert_rule_test:
      - {alertname: BridgeDisconnected, eval_time: 4m, exp_alerts: []}
      - {alertname: BridgeDisconnected, eval_time: 6m, exp_alerts: []}
      - alertname: BridgeDisconnected
        eval_time: 7m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical}
            exp_annotations:
              summary: No bridge is subscribed at the MQTT broker, so no reading is taken in.
              action: Check the broker, and the bridge's log for a refused login or certificate.
              runbook: docs/runbook.md#bridgedisconnected

  - name: at a busy site a stray message is no alert, and a steady trickle is
    interval: 1m
    input_series:
      - series: 'shovelwatch_ingest_messages_total{instance="a"}'
        values: 0+6000x90
      - series: 'shovelwatch_ingest_rejected_total{instance="a",reason="unreadable"}'
        values: 0x40 1x49
      - series: 'shovelwatch_ingest_rejected_total{instance="a",reason="unknown-sensor"}'
        values: 0+1x90
      - series: 'shovelwatch_ingest_rejected_total{instance="b",reason="unknown-sensor"}'
        values: 0+1x90
    alert_rule_test:
      - alertname: ReadingsRejected
        eval_time: 90m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, reason: unknown-sensor}
            exp_annotations:
              summary: About 120 messages were rejected as unknown-sensor in the last hour.
              action: Mend the gateway or the fleet file. The messages are kept in the rejected topic.
              runbook: docs/runbook.md#readingsrejected
    promql_expr_test:
      - expr: round(reason:shovelwatch_ingest_rejected:increase1h)
        eval_time: 90m
        exp_samples:
          - {labels: '{reason="unknown-sensor"}', value: 120}
          - {labels: '{reason="unreadable"}', value: 1}

  - name: at a quiet site one rejection is a large share
    interval: 1m
    input_series:
      - series: 'shovelwatch_ingest_messages_total{instance="a"}'
        values: 0+1x150
      - series: 'shovelwatch_ingest_rejected_total{instance="a",reason="missing-time"}'
        values: 0x69 1x80
    alert_rule_test:
      - {alertname: ReadingsRejected, eval_time: 69m, exp_alerts: []}
      - alertname: ReadingsRejected
        eval_time: 80m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, reason: missing-time}
            exp_annotations:
              summary: About 1 messages were rejected as missing-time in the last hour.
              action: Mend the gateway or the fleet file. The messages are kept in the rejected topic.
              runbook: docs/runbook.md#readingsrejected
      - {alertname: ReadingsRejected, eval_time: 140m, exp_alerts: []}

  - name: a dropped message is reported at once, and a restart is not
    interval: 1m
    input_series:
      - series: 'shovelwatch_mqtt_dropped_messages_total{instance="a"}'
        values: 9x9 0x59 20x70
    alert_rule_test:
      - {alertname: MessagesDropped, eval_time: 30m, exp_alerts: []}
      - alertname: MessagesDropped
        eval_time: 70m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical, instance: a}
            exp_annotations:
              summary: The MQTT broker in a dropped about 20 acknowledged messages in the last hour.
              action: Have the gateways send that time again while they still hold it.
              runbook: docs/runbook.md#messagesdropped
      - {alertname: MessagesDropped, eval_time: 140m, exp_alerts: []}

  - name: a single Sparkplug loss is an alert
    interval: 1m
    input_series:
      - series: 'shovelwatch_sparkplug_sequence_gaps_total{instance="a"}'
        values: 0x69 1x9
    alert_rule_test:
      - {alertname: SparkplugMessagesLost, eval_time: 65m, exp_alerts: []}
      - alertname: SparkplugMessagesLost
        eval_time: 75m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning}
            exp_annotations:
              summary: Sparkplug sequence numbers showed about 1 losses in the last hour.
              action: Check the radio link, and turn on the nodes' store and forward.
              runbook: docs/runbook.md#sparkplugmessageslost

  - name: a record that is set aside is reported for an hour
    interval: 1m
    input_series:
      - series: 'shovelwatch_processor_set_aside_total{instance="a"}'
        values: 0x69 3x70
    alert_rule_test:
      - {alertname: RecordsSetAside, eval_time: 69m, exp_alerts: []}
      - alertname: RecordsSetAside
        eval_time: 70m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning, instance: a}
            exp_annotations:
              summary: The processor in a could not use about 3 records in the last hour.
              action: Its log names the shovel and the cause. The records are kept in the rejected topic.
              runbook: docs/runbook.md#recordssetaside
      - {alertname: RecordsSetAside, eval_time: 135m, exp_alerts: []}

  - name: a shovel is stale if no instance has fresh figures of it
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 2x10
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 0+60x10
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="stuck",shovel="one"}'
        values: 0x10
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="two"}'
        values: 0+60x4 240x5
    alert_rule_test:
      - {alertname: FiguresStale, eval_time: 6m, exp_alerts: []}
      - alertname: FiguresStale
        eval_time: 8m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical}
            exp_annotations:
              summary: No processor is refreshing the figures and alarms of 1 of the shovels.
              action: Check Kafka and the processors.
              runbook: docs/runbook.md#figuresstale

  - name: shovels that were never assessed are stale too
    interval: 1m
    input_series:
      - series: 'shovelwatch_fleet_shovels{instance="a"}'
        values: 3x5
    alert_rule_test:
      - {alertname: FiguresStale, eval_time: 1m, exp_alerts: []}
      - alertname: FiguresStale
        eval_time: 2m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical}
            exp_annotations:
              summary: No processor is refreshing the figures and alarms of 3 of the shovels.
              action: Check Kafka and the processors.
              runbook: docs/runbook.md#figuresstale

  - name: lag counts once it lasts, and by the newest figures
    interval: 1m
    input_series:
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="a",shovel="one"}'
        values: 60+60x30
      - series: 'shovelwatch_shovel_lag_seconds{instance="a",shovel="one"}'
        values: 300x4 1x9 150x15
      - series: 'shovelwatch_shovel_assessed_timestamp_seconds{instance="stuck",shovel="one"}'
        values: 0x30
      - series: 'shovelwatch_shovel_lag_seconds{instance="stuck",shovel="one"}'
        values: 900x30
    alert_rule_test:
      - {alertname: ProcessingLags, eval_time: 14m, exp_alerts: []}
      - {alertname: ProcessingLags, eval_time: 24m, exp_alerts: []}
      - alertname: ProcessingLags
        eval_time: 25m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: warning}
            exp_annotations:
              summary: Readings wait up to 2m 30s in Kafka, and alarms come that much late.
              action: If the lag does not fall, add processing threads or instances.
              runbook: docs/runbook.md#processinglags

  - name: a receiver that fails is reported
    interval: 1m
    input_series:
      - series: 'alertmanager_notifications_failed_total{job="alertmanager",integration="webhook"}'
        values: 0x9 1+1x9
      - series: 'alertmanager_notifications_failed_total{job="alertmanager",integration="email"}'
        values: 0x19
    alert_rule_test:
      - {alertname: NotificationsFailing, eval_time: 9m, exp_alerts: []}
      - alertname: NotificationsFailing
        eval_time: 16m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: critical, integration: webhook}
            exp_annotations:
              summary: Alertmanager cannot deliver by webhook.
              action: Check the receiver in alertmanager.yml, and watch the control-room page until it works.
              runbook: docs/runbook.md#notificationsfailing

  - name: the heartbeat needs nothing to fire
    interval: 1m
    alert_rule_test:
      - alertname: Heartbeat
        eval_time: 1m
        exp_alerts:
          - exp_labels: {scope: monitor, severity: none}
            exp_annotations:
              summary: Prometheus and Alertmanager work. This alert always fires.
              action: None while it keeps coming.
              runbook: docs/runbook.md#heartbeat
