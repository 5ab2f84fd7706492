# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: desk-line-processor }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: desk
    name: line-processor
    layer: line-processor
    ports:
      - name: lower
        side: lower
        service: physical
        accessPoint: line-a.desk-line-processor
    config:
      model: alpha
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
metadata: { name: desk-line-processor, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: desk-line-processor } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: desk-line-processor }
      annotations: { septet/plan: hash-7dbbad9a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: desk-line-processor } } ]
