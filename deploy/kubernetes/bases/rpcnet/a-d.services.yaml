# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: a-d-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a-d
    name: line
    layer: line
    ports:
      - { name: a-link, side: upper, service: physical, accessPoint: a-d.a-link }
      - { name: d-link, side: upper, service: physical, accessPoint: a-d.d-link }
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
metadata: { name: a-d-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-d-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-d-line }
      annotations: { septet/plan: hash-6af890b0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-d-line } } ]
