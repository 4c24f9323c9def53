apiVersion: 1
providers:
  - name: Shovelwatch
    folder: Shovelwatch
    type: file
    allowUiUpdates: false
    updateIntervalSeconds: 30
    options:
      path: /etc/grafana/shovelwatch
