# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: net-medium }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: net
    name: medium
    layer: medium
    ports:
      - { name: bbn-link, side: upper, service: physical, accessPoint: net.bbn-link }
      - { name: mit-link, side: upper, service: physical, accessPoint: net.mit-link }
      - { name: utah-link, side: upper, service: physical, accessPoint: net.utah-link }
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
      annotations: { septet/plan: hash-885a4d3b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: net-medium } } ]
