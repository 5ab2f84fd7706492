# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: west-medium }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: west
    name: medium
    layer: medium
    ports:
      - { name: alpha-link, side: upper, service: physical, accessPoint: west.alpha-link }
      - name: router-west
        side: upper
        service: physical
        accessPoint: west.router-west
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
metadata: { name: west-medium, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: west-medium } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: west-medium }
      annotations: { septet/plan: hash-4384f835 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: west-medium } } ]
