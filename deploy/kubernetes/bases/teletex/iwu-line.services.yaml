# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-line-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu-line
    name: line
    layer: line
    ports:
      - name: pspdn-iwu-line
        side: upper
        service: physical
        accessPoint: iwu-line.pspdn-iwu-line
      - { name: iwu-lapb, side: upper, service: physical, accessPoint: iwu-line.iwu-lapb }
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
metadata: { name: iwu-line-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-line-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-line-line }
      annotations: { septet/plan: hash-2d42da31 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-line-line } } ]
