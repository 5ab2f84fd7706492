# Written by "septet manifests". A patch for the Deployment of every service.
apiVersion: apps/v1
kind: Deployment
metadata: { name: every-service }
spec:
  template:
    spec:
      containers:
        - name: service
          env: [ { name: OTEL_EXPORTER_OTLP_ENDPOINT, value: http://septet-collector:4318 } ]
