# For a Prometheus on the machine where Shovelwatch runs. Compose uses prometheus-compose.yml.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - rules/*.yml

alerting:
  alertmanagers:
    - static_configs:
        - targets: ["127.0.0.1:9093"]

scrape_configs:
  # The rules and dashboards rely on these job names.
  - job_name: shovelwatch
    # With --http-users, name a file that holds the token of a user who may read:
    # authorization:
    #   credentials_file: /etc/prometheus/shovelwatch-token
    static_configs:
      # Every instance of one fleet, whatever its roles.
      - targets: ["127.0.0.1:8080"]

  - job_name: alertmanager
    static_configs:
      - targets: ["127.0.0.1:9093"]
