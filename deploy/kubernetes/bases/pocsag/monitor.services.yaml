# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: monitor-pocsag-pager }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: monitor
    name: pocsag-pager
    layer: pocsag-pager
    ports:
      - name: upper
        side: upper
        service: pager
        accessPoint: monitor.pocsag-pager
        vacant: true
      - name: lower
        side: lower
        service: bitstream
        accessPoint: air.monitor-pocsag-pager
    config: { addresses: [], characterSet: international }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: monitor-pocsag-pager, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: monitor-pocsag-pager } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: monitor-pocsag-pager }
      annotations: { septet/plan: hash-c6ab7aec }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: monitor-pocsag-pager } } ]
