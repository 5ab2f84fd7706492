# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: c-e-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c-e
    name: line
    layer: line
    ports:
      - { name: c-link, side: upper, service: physical, accessPoint: c-e.c-link }
      - { name: e-link, side: upper, service: physical, accessPoint: c-e.e-link }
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
metadata: { name: c-e-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-e-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-e-line }
      annotations: { septet/plan: hash-8681c8db }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-e-line } } ]
