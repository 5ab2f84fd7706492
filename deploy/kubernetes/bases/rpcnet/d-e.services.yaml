# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: d-e-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d-e
    name: line
    layer: line
    ports:
      - { name: d-link, side: upper, service: physical, accessPoint: d-e.d-link }
      - { name: e-link, side: upper, service: physical, accessPoint: d-e.e-link }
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
metadata: { name: d-e-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-e-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-e-line }
      annotations: { septet/plan: hash-4d395c0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-e-line } } ]
