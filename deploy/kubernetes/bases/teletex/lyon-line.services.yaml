# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: lyon-line-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: lyon-line
    name: line
    layer: line
    ports:
      - name: lyon-lapb
        side: upper
        service: physical
        accessPoint: lyon-line.lyon-lapb
      - name: pspdn-lyon-line
        side: upper
        service: physical
        accessPoint: lyon-line.pspdn-lyon-line
    config:
      loss: 0
      duplication: 0
      reordering: 0
      corruption: 0
      delay: 0
      cut: false
      buffer: 16777216
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lyon-line-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lyon-line-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lyon-line-line }
      annotations: { septet/plan: hash-6e5c7ebe }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: lyon-line-line } } ]
