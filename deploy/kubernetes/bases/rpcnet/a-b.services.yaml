# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: a-b-line }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a-b
    name: line
    layer: line
    ports:
      - { name: a-link, side: upper, service: physical, accessPoint: a-b.a-link }
      - { name: b-link, side: upper, service: physical, accessPoint: a-b.b-link }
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
metadata: { name: a-b-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-b-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-b-line }
      annotations: { septet/plan: hash-b90fdfaa }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-b-line } } ]
