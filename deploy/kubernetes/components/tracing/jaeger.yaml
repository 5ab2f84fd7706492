# Written by "septet manifests". Its page has no login: reach it with kubectl port-forward.
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-jaeger, labels: { app.kubernetes.io/part-of: septet } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-jaeger } }
  template:
    metadata: { labels: { app.kubernetes.io/name: septet-jaeger, app.kubernetes.io/part-of: septet } }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 10001, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: jaeger
          image: jaegertracing/jaeger:2.22.0
          env: [ { name: JAEGER_LISTEN_HOST, value: 0.0.0.0 } ]
          readinessProbe: { tcpSocket: { port: 4317 } }
          resources: { requests: { cpu: 50m, memory: 128Mi }, limits: { memory: 1Gi } }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ ALL ] }
---
apiVersion: v1
kind: Service
metadata: { name: septet-jaeger, labels: { app.kubernetes.io/part-of: septet } }
spec:
  selector: { app.kubernetes.io/name: septet-jaeger }
  ports: [ { name: otlp-grpc, port: 4317 }, { name: http, port: 16686 } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-jaeger, labels: { app.kubernetes.io/part-of: septet } }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-jaeger } }
  policyTypes: [ Ingress ]
  ingress:
    - from: [ { podSelector: { matchLabels: { app.kubernetes.io/name: septet-collector } } } ]
      ports: [ { port: 4317 } ]
