# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: lan-medium }
data:
  plan.yaml: |
    version: 1
    network: osi-udp-beta
    host: lan
    name: medium
    layer: medium
    ports: [ { name: beta-link, side: upper, service: physical, accessPoint: lan.beta-link } ]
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
      udp: { listen: { host: 127.0.0.1, port: 10002 }, peer: { host: 127.0.0.1, port: 10001 } }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lan-medium, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lan-medium } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lan-medium, septet/edge: 'true' }
      annotations: { septet/plan: hash-3cabfa6c }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_STANDBY_LISTENS, value: 'true' } ]
          ports: [ { name: frames, containerPort: 10002, protocol: UDP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: lan-medium } } ]
---
apiVersion: v1
kind: Service
metadata: { name: lan-medium }
spec:
  selector: { app.kubernetes.io/name: lan-medium }
  ports: [ { name: frames, port: 10002, protocol: UDP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: lan-medium }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: lan-medium } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 10002, protocol: UDP } ] } ]
