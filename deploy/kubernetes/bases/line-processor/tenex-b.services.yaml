# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: tenex-b-line-processor-host }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: tenex-b
    name: line-processor-host
    layer: line-processor-host
    ports:
      - name: lower
        side: lower
        service: physical
        accessPoint: line-b.tenex-b-line-processor-host
    config: { text: [ The left button draws on the tube., The right button lifts the pen. ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: tenex-b-line-processor-host, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: tenex-b-line-processor-host } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: tenex-b-line-processor-host }
      annotations: { septet/plan: hash-18d71f06 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: tenex-b-line-processor-host } } ]
