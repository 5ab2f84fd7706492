# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: line-b-line }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: line-b
    name: line
    layer: line
    ports:
      - name: tenex-b-line-processor-host
        side: upper
        service: physical
        accessPoint: line-b.tenex-b-line-processor-host
      - name: studio-line-processor
        side: upper
        service: physical
        accessPoint: line-b.studio-line-processor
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
metadata: { name: line-b-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: line-b-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: line-b-line }
      annotations: { septet/plan: hash-a74720a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: line-b-line } } ]
