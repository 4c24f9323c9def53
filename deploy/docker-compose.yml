# One site on one machine. Run ./init first: it makes site/, with new passwords and a first fleet file.
# Ports are published on loopback unless PUBLISH_ON names another address.
x-service: &service
  restart: unless-stopped
  security_opt: ["no-new-privileges:true"]
  logging:
    driver: json-file
    options: {max-size: 10m, max-file: "5"}

x-patience: &patience
  interval: 15s
  timeout: 10s
  retries: 4
  start_period: 1m

services:
  shovelwatch:
    <<: *service
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    environment:
      SHOVELWATCH_KAFKA: kafka:9092
      SHOVELWATCH_MQTT: mqtt://mosquitto:1883
      SHOVELWATCH_MQTT_USER: shovelwatch
      SHOVELWATCH_MQTT_PASSWORD_FILE: /run/secrets/mqtt-password
      SHOVELWATCH_HTTP_USERS: /run/secrets/http-users
    secrets: [mqtt-password, http-users]
    volumes:
      # The folder and not the file, so that the change is seen when an editor replaces the file.
      - ./site/fleet:/etc/shovelwatch:ro
      - shovelwatch:/var/lib/shovelwatch
    ports: ["${PUBLISH_ON:-127.0.0.1}:${HTTP_PORT:-8080}:8080"]
    networks: [default, log]
    cap_drop: [ALL]
    stop_grace_period: 1m
    depends_on:
      kafka: {condition: service_healthy}
      mosquitto: {condition: service_healthy}

  # It has no login, so only Shovelwatch can reach it.
  kafka:
    <<: *service
    image: apache/kafka:4.1.1
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://127.0.0.1:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@127.0.0.1:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: "0"
      # Ten years, so that a site that stands still for more than a week keeps its place in the topics.
      KAFKA_OFFSETS_RETENTION_MINUTES: "5256000"
      # With no replica, only the disk survives a power cut, and Kafka flushes only when told to.
      KAFKA_LOG_FLUSH_INTERVAL_MS: "1000"
      KAFKA_LOG_FLUSH_SCHEDULER_INTERVAL_MS: "1000"
    volumes: ["kafka:/var/lib/kafka/data"]
    networks: [log]
    stop_grace_period: 1m
    healthcheck:
      <<: *patience
      test: [CMD, bash, -c, "exec 3<>/dev/tcp/127.0.0.1/9092"]

  mosquitto:
    <<: *service
    image: eclipse-mosquitto:2.0.22
    user: mosquitto
    # Mosquitto wants its passwords hashed, and both files to be its own and private.
    command:
      - sh
      - -ec
      - |
        umask 077
        cat /etc/mosquitto/acl >/mosquitto/data/acl
        cat /run/secrets/mqtt-users >/mosquitto/data/passwords
        mosquitto_passwd -U /mosquitto/data/passwords
        exec mosquitto -c /etc/mosquitto/mosquitto.conf
    secrets: [mqtt-users]
    volumes:
      - ./mosquitto:/etc/mosquitto:ro
      - mosquitto:/mosquitto/data
    ports: ["${PUBLISH_ON:-127.0.0.1}:${MQTT_PORT:-1883}:1883"]
    healthcheck:
      <<: *patience
      test: [CMD-SHELL, "netstat -ltn | grep -q ':1883 '"]

  # Prometheus and Alertmanager have no login either, and stay on loopback whatever PUBLISH_ON says.
  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    command:
      - --config.file=/etc/prometheus/prometheus-compose.yml
      - --storage.tsdb.path=/prometheus
      - --storage.tsdb.retention.time=2y
      - --storage.tsdb.retention.size=20GB
      - --web.external-url=http://localhost:${PROMETHEUS_PORT:-9090}
    secrets: [prometheus-token]
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - prometheus:/prometheus
    ports: ["127.0.0.1:${PROMETHEUS_PORT:-9090}:9090"]
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9090/-/ready"]

  alertmanager:
    <<: *service
    image: prom/alertmanager:v0.28.1
    command:
      - --config.file=/etc/alertmanager/alertmanager.yml
      - --storage.path=/alertmanager
      - --cluster.listen-address=
      - --web.external-url=http://localhost:${ALERTMANAGER_PORT:-9093}
    volumes:
      - ./site/alertmanager:/etc/alertmanager:ro
      - alertmanager:/alertmanager
    ports: ["127.0.0.1:${ALERTMANAGER_PORT:-9093}:9093"]
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:9093/-/ready"]

  grafana:
    <<: *service
    image: grafana/grafana:12.3.1
    environment:
      PROMETHEUS_URL: http://prometheus:9090
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_USERS_ALLOW_SIGN_UP: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/shovelwatch/fleet.json
      # No usage reports, and no other request to the outside.
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_NEWS_NEWS_FEED_ENABLED: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
      GF_PLUGINS_PUBLIC_KEY_RETRIEVAL_DISABLED: "true"
      GF_SECURITY_DISABLE_GRAVATAR: "true"
      GF_SNAPSHOTS_EXTERNAL_ENABLED: "false"
    secrets: [grafana-password]
    volumes:
      - ../grafana/provisioning/datasources:/etc/grafana/provisioning/datasources:ro
      - ../grafana/provisioning/dashboards:/etc/grafana/provisioning/dashboards:ro
      - ../grafana/dashboards:/etc/grafana/shovelwatch:ro
      - grafana:/var/lib/grafana
    ports: ["${PUBLISH_ON:-127.0.0.1}:${GRAFANA_PORT:-3000}:3000"]
    healthcheck:
      <<: *patience
      test: [CMD, wget, -q, -O, /dev/null, "http://127.0.0.1:3000/api/health"]

networks:
  log: {internal: true}

volumes:
  shovelwatch:
  kafka:
  mosquitto:
  prometheus:
  alertmanager:
  grafana:

secrets:
  http-users: {file: ./site/secrets/http-users}
  prometheus-token: {file: ./site/secrets/prometheus-token}
  mqtt-users: {file: ./site/secrets/mqtt-users}
  mqtt-password: {file: ./site/secrets/mqtt-password}
  grafana-password: {file: ./site/secrets/grafana-password}
