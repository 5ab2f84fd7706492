# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-line-line }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: alpha-line
    name: line
    layer: line
    ports:
      - name: alpha-lapb
        side: upper
        service: physical
        accessPoint: alpha-line.alpha-lapb
      - name: switch-alpha-line
        side: upper
        service: physical
        accessPoint: alpha-line.switch-alpha-line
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
metadata: { name: alpha-line-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-line-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-line-line }
      annotations: { septet/plan: hash-af42d32a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-line-line } } ]
