# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: cspdn-exchange }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: cspdn
    name: exchange
    layer: exchange
    ports:
      - { name: bonn-x21, side: upper, service: circuit, accessPoint: cspdn.bonn-x21 }
      - { name: berlin-x21, side: upper, service: circuit, accessPoint: cspdn.berlin-x21 }
      - { name: iwu-x21, side: upper, service: circuit, accessPoint: cspdn.iwu-x21 }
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
        - { port: bonn-x21, host: bonn, number: '1004' }
        - { port: berlin-x21, host: berlin, number: '1005' }
        - { port: iwu-x21, host: iwu, number: '1008' }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: cspdn-exchange, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: cspdn-exchange } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: cspdn-exchange }
      annotations: { septet/plan: hash-906192df }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: cspdn-exchange } } ]
