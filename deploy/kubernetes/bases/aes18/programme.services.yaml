# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: programme-broadcast }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: programme
    name: broadcast
    layer: broadcast
    ports:
      - name: continuity-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: programme.continuity-aes18-multiplexer
      - name: distribution-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: programme.distribution-aes18-multiplexer
    config: { corruption: 0, loss: 0, cut: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: programme-broadcast, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: programme-broadcast } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: programme-broadcast }
      annotations: { septet/plan: hash-8be587dd }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: programme-broadcast } } ]
