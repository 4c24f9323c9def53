# prometheus.yml, with the host names and the token of the Compose stack.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules/*.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["alertmanager:9093"]

scrape_configs:
  - job_name: shovelwatch
    authorization:
      credentials_file: /run/secrets/prometheus-token
    static_configs:
      - targets: ["shovelwatch:8080"]

  - job_name: alertmanager
    static_configs:
      - targets: ["alertmanager:9093"]
