# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: distribution-aes18-message }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: distribution
    name: aes18-message
    layer: aes18-message
    ports:
      - name: upper
        side: upper
        service: messaging
        accessPoint: distribution.aes18-message
        vacant: true
      - name: lower
        side: lower
        service: framing
        accessPoint: distribution.aes18-multiplexer
    config: { profile: aes18 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: distribution-aes18-message, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: distribution-aes18-message } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: distribution-aes18-message }
      annotations: { septet/plan: hash-f6afc244 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: distribution-aes18-message } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: distribution-aes18-multiplexer }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: distribution
    name: aes18-multiplexer
    layer: aes18-multiplexer
    ports:
      - name: upper
        side: upper
        service: framing
        accessPoint: distribution.aes18-multiplexer
      - name: programme
        side: lower
        service: bitstream
        accessPoint: programme.distribution-aes18-multiplexer
      - name: network
        side: lower
        service: bitstream
        accessPoint: network.distribution-aes18-multiplexer
    config:
      profile: aes18
      input: programme
      output: network
      sampleRate: 44100
      blockRate: 25
      systemPacket: true
      priorities: [ 0, 1, 2, 3 ]
      systemInformation: ''
      remove: [ local ]
      overwrite: false
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: distribution-aes18-multiplexer
  labels: { app.kubernetes.io/component: service }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: distribution-aes18-multiplexer } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: distribution-aes18-multiplexer }
      annotations: { septet/plan: hash-e13071e7 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: distribution-aes18-multiplexer } } ]
