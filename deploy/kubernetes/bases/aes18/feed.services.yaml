# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: feed-broadcast }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: feed
    name: broadcast
    layer: broadcast
    ports:
      - name: studio-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: feed.studio-aes18-multiplexer
      - name: continuity-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: feed.continuity-aes18-multiplexer
    config: { corruption: 0, loss: 0, cut: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: feed-broadcast, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: feed-broadcast } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: feed-broadcast }
      annotations: { septet/plan: hash-f9916269 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: feed-broadcast } } ]
