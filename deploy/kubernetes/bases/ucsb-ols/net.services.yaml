# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: net-medium }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: net
    name: medium
    layer: medium
    ports:
      - { name: ucla-link, side: upper, service: physical, accessPoint: net.ucla-link }
      - { name: sri-link, side: upper, service: physical, accessPoint: net.sri-link }
      - { name: ucsb-link, side: upper, service: physical, accessPoint: net.ucsb-link }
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
metadata: { name: net-medium, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: net-medium } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: net-medium }
      annotations: { septet/plan: hash-fc82a73f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: net-medium } } ]
