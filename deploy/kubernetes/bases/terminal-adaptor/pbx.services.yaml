# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: pbx-exchange }
data:
  plan.yaml: |
    version: 1
    network: terminal-adaptor
    host: pbx
    name: exchange
    layer: exchange
    ports:
      - name: alpha-adaptor
        side: upper
        service: circuit
        accessPoint: pbx.alpha-adaptor
      - name: beta-adaptor
        side: upper
        service: circuit
        accessPoint: pbx.beta-adaptor
      - name: gamma-adaptor
        side: upper
        service: circuit
        accessPoint: pbx.gamma-adaptor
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
        - { port: alpha-adaptor, host: alpha, number: '1001' }
        - { port: beta-adaptor, host: beta, number: '1002' }
        - { port: gamma-adaptor, host: gamma, number: '1003' }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pbx-exchange, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pbx-exchange } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pbx-exchange }
      annotations: { septet/plan: hash-9e8d5dc3 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pbx-exchange } } ]
