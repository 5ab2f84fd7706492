# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-line-line }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: beta-line
    name: line
    layer: line
    ports:
      - name: beta-lapb
        side: upper
        service: physical
        accessPoint: beta-line.beta-lapb
      - name: switch-beta-line
        side: upper
        service: physical
        accessPoint: beta-line.switch-beta-line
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
metadata: { name: beta-line-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-line-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-line-line }
      annotations: { septet/plan: hash-44811e96 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-line-line } } ]
