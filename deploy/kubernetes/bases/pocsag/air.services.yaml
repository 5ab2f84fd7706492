# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: air-broadcast }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: air
    name: broadcast
    layer: broadcast
    ports:
      - name: base-pocsag-transmitter
        side: upper
        service: bitstream
        accessPoint: air.base-pocsag-transmitter
      - name: pager-a-pocsag-pager
        side: upper
        service: bitstream
        accessPoint: air.pager-a-pocsag-pager
      - name: pager-b-pocsag-pager
        side: upper
        service: bitstream
        accessPoint: air.pager-b-pocsag-pager
      - name: monitor-pocsag-pager
        side: upper
        service: bitstream
        accessPoint: air.monitor-pocsag-pager
    config: { corruption: 0.0005, loss: 0, cut: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: air-broadcast, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: air-broadcast } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: air-broadcast }
      annotations: { septet/plan: hash-7ec42979 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: air-broadcast } } ]
