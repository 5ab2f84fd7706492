# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: c-d-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c-d
    name: line
    layer: line
    ports:
      - { name: c-link, side: upper, service: physical, accessPoint: c-d.c-link }
      - { name: d-link, side: upper, service: physical, accessPoint: c-d.d-link }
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
metadata: { name: c-d-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-d-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-d-line }
      annotations: { septet/plan: hash-a2bcd77e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-d-line } } ]
