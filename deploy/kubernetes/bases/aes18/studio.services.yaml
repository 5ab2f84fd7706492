# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: studio-aes18-message }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: studio
    name: aes18-message
    layer: aes18-message
    ports:
      - name: upper
        side: upper
        service: messaging
        accessPoint: studio.aes18-message
        vacant: true
      - name: lower
        side: lower
        service: framing
        accessPoint: studio.aes18-multiplexer
    config: { profile: aes18 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: studio-aes18-message, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: studio-aes18-message } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: studio-aes18-message }
      annotations: { septet/plan: hash-7ab65dac }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: studio-aes18-message } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: studio-aes18-multiplexer }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: studio
    name: aes18-multiplexer
    layer: aes18-multiplexer
    ports:
      - name: upper
        side: upper
        service: framing
        accessPoint: studio.aes18-multiplexer
      - name: feed
        side: lower
        service: bitstream
        accessPoint: feed.studio-aes18-multiplexer
    config:
      profile: aes18
      output: feed
      sampleRate: 48000
      blockRate: 25
      systemPacket: true
      priorities: [ 0, 1, 2, 3 ]
      systemInformation: ''
      remove: []
      overwrite: false
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: studio-aes18-multiplexer, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: studio-aes18-multiplexer } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: studio-aes18-multiplexer }
      annotations: { septet/plan: hash-f77a48d9 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: studio-aes18-multiplexer } } ]
