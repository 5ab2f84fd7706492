# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: line-a-line }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: line-a
    name: line
    layer: line
    ports:
      - name: tenex-a-line-processor-host
        side: upper
        service: physical
        accessPoint: line-a.tenex-a-line-processor-host
      - name: desk-line-processor
        side: upper
        service: physical
        accessPoint: line-a.desk-line-processor
    config:
      bitRate: 9600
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
metadata: { name: line-a-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: line-a-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: line-a-line }
      annotations: { septet/plan: hash-c541fd93 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: line-a-line } } ]
