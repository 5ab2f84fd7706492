# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: b-c-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b-c
    name: line
    layer: line
    ports:
      - { name: b-link, side: upper, service: physical, accessPoint: b-c.b-link }
      - { name: c-link, side: upper, service: physical, accessPoint: b-c.c-link }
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
metadata: { name: b-c-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-c-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-c-line }
      annotations: { septet/plan: hash-9beecaa0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-c-line } } ]
