# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: base-pocsag-transmitter }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: base
    name: pocsag-transmitter
    layer: pocsag-transmitter
    ports:
      - name: upper
        side: upper
        service: paging
        accessPoint: base.pocsag-transmitter
        vacant: true
      - name: lower
        side: lower
        service: bitstream
        accessPoint: air.base-pocsag-transmitter
    config: { baud: 1200, characterSet: international, queue: 1000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: base-pocsag-transmitter, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: base-pocsag-transmitter } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: base-pocsag-transmitter }
      annotations: { septet/plan: hash-8aa5e24f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: base-pocsag-transmitter } } ]
