apiVersion: 1
datasources:
  - name: Shovelwatch
    # The dashboards start with this one.
    uid: shovelwatch
    type: prometheus
    access: proxy
    # Grafana takes this from its environment.
    url: ${PROMETHEUS_URL}
    editable: false
    jsonData:
      # The scrape interval, from which Grafana works out $__rate_interval.
      timeInterval: 15s
