# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: wan-line }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: wan
    name: line
    layer: line
    ports:
      - { name: beta-lapb, side: upper, service: physical, accessPoint: wan.beta-lapb }
      - { name: router-lapb, side: upper, service: physical, accessPoint: wan.router-lapb }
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
metadata: { name: wan-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: wan-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: wan-line }
      annotations: { septet/plan: hash-d890c50d }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: wan-line } } ]
