# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: continuity-aes18-message }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: continuity
    name: aes18-message
    layer: aes18-message
    ports:
      - name: upper
        side: upper
        service: messaging
        accessPoint: continuity.aes18-message
        vacant: true
      - name: lower
        side: lower
        service: framing
        accessPoint: continuity.aes18-multiplexer
    config: { profile: aes18 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: continuity-aes18-message, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: continuity-aes18-message } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: continuity-aes18-message }
      annotations: { septet/plan: hash-f502c680 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: continuity-aes18-message } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: continuity-aes18-multiplexer }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: continuity
    name: aes18-multiplexer
    layer: aes18-multiplexer
    ports:
      - name: upper
        side: upper
        service: framing
        accessPoint: continuity.aes18-multiplexer
      - name: feed
        side: lower
        service: bitstream
        accessPoint: feed.continuity-aes18-multiplexer
      - name: programme
        side: lower
        service: bitstream
        accessPoint: programme.continuity-aes18-multiplexer
    config:
      profile: aes18
      input: feed
      output: programme
      blockRate: 25
      systemPacket: true
      priorities: [ 0, 1, 2, 3 ]
      systemInformation: ''
      remove: []
      overwrite: false
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: continuity-aes18-multiplexer, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: continuity-aes18-multiplexer } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: continuity-aes18-multiplexer }
      annotations: { septet/plan: hash-5ab10d41 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: continuity-aes18-multiplexer } } ]
