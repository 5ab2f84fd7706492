# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: tenex-a-line-processor-host }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: tenex-a
    name: line-processor-host
    layer: line-processor-host
    ports:
      - name: lower
        side: lower
        service: physical
        accessPoint: line-a.tenex-a-line-processor-host
    config: { text: [ Point with the mouse., Type with the keyboard or the keyset. ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: tenex-a-line-processor-host, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: tenex-a-line-processor-host } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: tenex-a-line-processor-host }
      annotations: { septet/plan: hash-f84dc6fe }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: tenex-a-line-processor-host } } ]
