# Written by "septet manifests". The first closes all, and each other opens one way.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/part-of: septet } }
  policyTypes: [ Ingress, Egress ]
  ingress: []
  egress:
    - { to: [ { podSelector: { matchLabels: { app.kubernetes.io/part-of: septet } } } ] }
    - { ports: [ { protocol: UDP, port: 53 }, { protocol: TCP, port: 53 } ] }
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-nats }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-nats } }
  policyTypes: [ Ingress ]
  ingress:
    - from:
        - podSelector:
            matchLabels: { app.kubernetes.io/component: service, app.kubernetes.io/part-of: septet }
      ports: [ { port: 4222 } ]
    - from: [ { podSelector: { matchLabels: { app.kubernetes.io/name: septet-nats } } } ]
      ports: [ { port: 6222 } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-metrics }
spec:
  podSelector:
    matchLabels: { app.kubernetes.io/component: service, app.kubernetes.io/part-of: septet }
  policyTypes: [ Ingress ]
  ingress:
    - from: [ { namespaceSelector: { matchLabels: { septet/monitoring: 'true' } } } ]
      ports: [ { port: 9464 } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-edge }
spec:
  podSelector: { matchLabels: { septet/edge: 'true' } }
  policyTypes: [ Ingress, Egress ]
  ingress: [ { from: [ { podSelector: { matchLabels: { septet/edge: 'true' } } } ] } ]
  egress: [ {} ]
