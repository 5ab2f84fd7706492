# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: east-medium }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: east
    name: medium
    layer: medium
    ports:
      - name: router-east
        side: upper
        service: physical
        accessPoint: east.router-east
      - { name: beta-link, side: upper, service: physical, accessPoint: east.beta-link }
    config:
      length: 500
      loss: 0
      duplication: 0
      reordering: 0
      corruption: 0
      delay: 0
      cut: false
      buffer: 16777216
      dribble: 0
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: east-medium, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: east-medium } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: east-medium }
      annotations: { septet/plan: hash-45129ad9 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: east-medium } } ]
