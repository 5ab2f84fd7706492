# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: paris-line-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: paris-line
    name: line
    layer: line
    ports:
      - name: paris-lapb
        side: upper
        service: physical
        accessPoint: paris-line.paris-lapb
      - name: pspdn-paris-line
        side: upper
        service: physical
        accessPoint: paris-line.pspdn-paris-line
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
metadata: { name: paris-line-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: paris-line-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: paris-line-line }
      annotations: { septet/plan: hash-e8945415 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: paris-line-line } } ]
