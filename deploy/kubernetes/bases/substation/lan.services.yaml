# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: lan-medium }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: lan
    name: medium
    layer: medium
    ports:
      - { name: scada-link, side: upper, service: physical, accessPoint: lan.scada-link }
      - { name: ied-link, side: upper, service: physical, accessPoint: lan.ied-link }
    config:
      length: 500
      loss: 0
      duplication: 0
      reordering: 0
      corruption: 0
      delay: 0
      cut: false
      buffer: 16777216
      dribble: 0
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lan-medium, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lan-medium } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lan-medium }
      annotations: { septet/plan: hash-633b04dc }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: lan-medium } } ]
