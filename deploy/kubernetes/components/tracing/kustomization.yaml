# Sends every span through an OpenTelemetry Collector to Jaeger, as well as to the console.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [collector.yaml, jaeger.yaml]
patches:
  - target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
    patch: |
      apiVersion: apps/v1
      kind: Deployment
      metadata: { name: every-service }
      spec:
        template:
          spec:
            containers:
              - name: service
                env: [{ name: OTEL_EXPORTER_OTLP_ENDPOINT, value: 'http://septet-collector:4318' }]
