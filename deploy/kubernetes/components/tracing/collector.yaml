# Written by "septet manifests". An OpenTelemetry Collector.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-collector, labels: { app.kubernetes.io/part-of: septet } }
data:
  collector.yaml: |
    receivers:
      otlp: { protocols: { http: { endpoint: '0.0.0.0:4318' } } }
    processors:
      memory_limiter: { check_interval: 1s, limit_mib: 400 }
      batch: {}
    exporters:
      otlp: { endpoint: 'septet-jaeger:4317', tls: { insecure: true } }
    service:
      pipelines:
        traces: { receivers: [otlp], processors: [memory_limiter, batch], exporters: [otlp] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-collector, labels: { app.kubernetes.io/part-of: septet } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-collector } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: septet-collector, app.kubernetes.io/part-of: septet }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, runAsUser: 10001, seccompProfile: { type: RuntimeDefault } }
      containers:
        - name: collector
          image: otel/opentelemetry-collector:0.120.0
          args: [ --config=/etc/collector/collector.yaml ]
          volumeMounts: [ { name: configuration, mountPath: /etc/collector, readOnly: true } ]
          readinessProbe: { tcpSocket: { port: 4318 } }
          resources: { requests: { cpu: 50m, memory: 128Mi }, limits: { memory: 512Mi } }
          securityContext:
            readOnlyRootFilesystem: true
            allowPrivilegeEscalation: false
            capabilities: { drop: [ ALL ] }
      volumes: [ { name: configuration, configMap: { name: septet-collector } } ]
---
apiVersion: v1
kind: Service
metadata: { name: septet-collector, labels: { app.kubernetes.io/part-of: septet } }
spec:
  selector: { app.kubernetes.io/name: septet-collector }
  ports: [ { name: otlp-http, port: 4318 } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-collector, labels: { app.kubernetes.io/part-of: septet } }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-collector } }
  policyTypes: [ Ingress ]
  ingress:
    - from: [ { podSelector: { matchLabels: { app.kubernetes.io/component: service } } } ]
      ports: [ { port: 4318 } ]
