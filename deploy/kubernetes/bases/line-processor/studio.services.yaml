# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: studio-line-processor }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: studio
    name: line-processor
    layer: line-processor
    ports:
      - name: lower
        side: lower
        service: physical
        accessPoint: line-b.studio-line-processor
    config:
      model: graphics
      tube: 4014
      display: 3
      columns: 80
      rows: 24
      baud: 9600
      delay: 0
      printerBaud: 1200
      escortAll: false
      strictPadding: false
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: studio-line-processor, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: studio-line-processor } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: studio-line-processor }
      annotations: { septet/plan: hash-614fa3f8 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: studio-line-processor } } ]
