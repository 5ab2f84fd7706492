# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: network-broadcast }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: network
    name: broadcast
    layer: broadcast
    ports:
      - name: distribution-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: network.distribution-aes18-multiplexer
      - name: receiver-aes18-multiplexer
        side: upper
        service: bitstream
        accessPoint: network.receiver-aes18-multiplexer
    config: { corruption: 0, loss: 0, cut: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: network-broadcast, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: network-broadcast } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: network-broadcast }
      annotations: { septet/plan: hash-be2e2821 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: network-broadcast } } ]
