# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: pstn-exchange }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: pstn
    name: exchange
    layer: exchange
    ports:
      - { name: oslo-x75, side: upper, service: circuit, accessPoint: pstn.oslo-x75 }
      - { name: bergen-x75, side: upper, service: circuit, accessPoint: pstn.bergen-x75 }
      - name: iwu-telephone-x75
        side: upper
        service: circuit
        accessPoint: pstn.iwu-telephone-x75
    config:
      circuits: 1
      numbers: {}
      loss: 0
      duplication: 0
      reordering: 0
      corruption: 0
      delay: 0
      cut: false
      buffer: 16777216
      subscribers:
        - { port: oslo-x75, host: oslo, number: '1006' }
        - { port: bergen-x75, host: bergen, number: '1007' }
        - { port: iwu-telephone-x75, host: iwu, number: '1008' }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pstn-exchange, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pstn-exchange } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pstn-exchange }
      annotations: { septet/plan: hash-6d69a593 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pstn-exchange } } ]
