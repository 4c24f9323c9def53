# These rules watch the monitor itself.
groups:
  - name: shovelwatch-instances
    rules:
      - alert: FleetNotServed
        expr: absent(shovelwatch_fleet_shovels)
        for: 2m
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: No instance reports the fleet, so no new alarm can reach you.
          action: Start Shovelwatch, or mend what its /readyz waits for.
          runbook: docs/runbook.md#fleetnotserved

      - alert: InstanceDown
        expr: up{job="shovelwatch"} == 0
        for: 2m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: Prometheus cannot scrape {{ $labels.instance }}.
          action: Read the error on Prometheus's Targets page, then the instance's log.
          runbook: docs/runbook.md#instancedown

      - alert: InstanceNotReady
        expr: shovelwatch_ready == 0
        for: 5m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: "{{ $labels.instance }} runs but is not ready."
          action: Its /readyz says what it waits for.
          runbook: docs/runbook.md#instancenotready

      - alert: FleetFileRefused
        expr: shovelwatch_fleet_file_valid == 0
        for: 5m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: "{{ $labels.instance }} refuses its changed fleet file, and would not start again with it."
          action: Run shovelwatch check on the file and mend the line that it names.
          runbook: docs/runbook.md#fleetfilerefused

      - alert: FleetFilesDiffer
        expr: count(count by (fingerprint) (shovelwatch_fleet_file_info)) > 1
        for: 5m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: The instances work from {{ $value }} different fleet files.
          action: Copy the right file to every instance.
          runbook: docs/runbook.md#fleetfilesdiffer

      - record: instance:shovelwatch_disk_free:ratio
        expr: shovelwatch_disk_free_bytes / shovelwatch_disk_size_bytes

      - alert: DiskFillingUp
        expr: |
          instance:shovelwatch_disk_free:ratio < 0.3
          and
          predict_linear(shovelwatch_disk_free_bytes[6h], 3 * 86400) < 0
        for: 1h
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: The disk of {{ $labels.instance }} has {{ $value | humanizePercentage }} free, and at this rate is full within three days.
          action: Free or add space, or keep fewer raw readings.
          runbook: docs/runbook.md#diskfillingup

      - alert: DiskAlmostFull
        expr: instance:shovelwatch_disk_free:ratio < 0.05
        for: 5m
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: The disk of {{ $labels.instance }} has {{ $value | humanizePercentage }} free.
          action: Free or add space now. Delete nothing in the data folder.
          runbook: docs/runbook.md#diskalmostfull

      - alert: HeapAlmostFull
        expr: shovelwatch_heap_live_ratio > 0.8
        for: 15m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: The heap of {{ $labels.instance }} is {{ $value | humanizePercentage }} full after a collection.
          action: Restart it with a larger heap.
          runbook: docs/runbook.md#heapalmostfull

  - name: shovelwatch-pipeline
    rules:
      - alert: BridgeDisconnected
        expr: max(shovelwatch_ingest_connected) == 0
        for: 2m
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: No bridge is subscribed at the MQTT broker, so no reading is taken in.
          action: Check the broker, and the bridge's log for a refused login or certificate.
          runbook: docs/runbook.md#bridgedisconnected

      - record: reason:shovelwatch_ingest_rejected:increase1h
        expr: sum by (reason) (increase(shovelwatch_ingest_rejected_total[1h]))

      # A stray message is no alarm. More than 1 % of the messages, or more than ten an hour, is.
      - alert: ReadingsRejected
        expr: |
          reason:shovelwatch_ingest_rejected:increase1h > 10
          or
          reason:shovelwatch_ingest_rejected:increase1h > 0.01 * scalar(sum(increase(shovelwatch_ingest_messages_total[1h])))
        for: 5m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: About {{ printf "%.0f" $value }} messages were rejected as {{ $labels.reason }} in the last hour.
          action: Mend the gateway or the fleet file. The messages are kept in the rejected topic.
          runbook: docs/runbook.md#readingsrejected

      - alert: MessagesDropped
        expr: increase(shovelwatch_mqtt_dropped_messages_total[1h]) > 0
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: The MQTT broker in {{ $labels.instance }} dropped about {{ printf "%.0f" $value }} acknowledged messages in the last hour.
          action: Have the gateways send that time again while they still hold it.
          runbook: docs/runbook.md#messagesdropped

      - alert: SparkplugMessagesLost
        expr: sum(increase(shovelwatch_sparkplug_sequence_gaps_total[1h])) > 0
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: Sparkplug sequence numbers showed about {{ printf "%.0f" $value }} losses in the last hour.
          action: Check the radio link, and turn on the nodes' store and forward.
          runbook: docs/runbook.md#sparkplugmessageslost

      - alert: RecordsSetAside
        expr: increase(shovelwatch_processor_set_aside_total[1h]) > 0
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: The processor in {{ $labels.instance }} could not use about {{ printf "%.0f" $value }} records in the last hour.
          action: Its log names the shovel and the cause. The records are kept in the rejected topic.
          runbook: docs/runbook.md#recordssetaside

      # A shovel that has never been assessed has no series, so the fresh ones are counted and not the stale.
      - alert: FiguresStale
        expr: |
          max(shovelwatch_fleet_shovels)
            - (count(time() - max by (shovel) (shovelwatch_shovel_assessed_timestamp_seconds) < 60) or vector(0))
          > 0
        for: 2m
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: No processor is refreshing the figures and alarms of {{ $value }} of the shovels.
          action: Check Kafka and the processors.
          runbook: docs/runbook.md#figuresstale

      - alert: ProcessingLags
        expr: max(shovelwatch_shovel_lag_seconds and on (instance, shovel) shovel:shovelwatch_source:newest) > 60
        for: 10m
        labels: {scope: monitor, severity: warning}
        annotations:
          summary: Readings wait up to {{ $value | humanizeDuration }} in Kafka, and alarms come that much late.
          action: If the lag does not fall, add processing threads or instances.
          runbook: docs/runbook.md#processinglags

  - name: shovelwatch-notifications
    rules:
      - alert: NotificationsFailing
        expr: sum by (integration) (increase(alertmanager_notifications_failed_total{job="alertmanager"}[15m])) > 0
        for: 5m
        labels: {scope: monitor, severity: critical}
        annotations:
          summary: Alertmanager cannot deliver by {{ $labels.integration }}.
          action: Check the receiver in alertmanager.yml, and watch the control-room page until it works.
          runbook: docs/runbook.md#notificationsfailing

      - alert: Heartbeat
        expr: vector(1)
        labels: {scope: monitor, severity: none}
        annotations:
          summary: Prometheus and Alertmanager work. This alert always fires.
          action: None while it keeps coming.
          runbook: docs/runbook.md#heartbeat
