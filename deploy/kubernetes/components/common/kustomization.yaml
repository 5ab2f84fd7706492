# Written by "septet manifests". What every network has, and the environment of every service.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [ network-policies.yaml, nats.yaml ]
configMapGenerator:
  - name: septet-settings
    literals:
      - NATS_URL=nats://septet-nats-0.septet-nats:4222,nats://septet-nats-1.septet-nats:4222,nats://septet-nats-2.septet-nats:4222
      - NATS_USER=septet
      - SEPTET_PLAN=/etc/septet/plan.yaml
      - SEPTET_SECRET_DIR=/etc/septet-secret
      - SEPTET_DATA_DIR=/data
      - SEPTET_LISTEN_HOST=0.0.0.0
      - SEPTET_HEALTH_HOST=0.0.0.0
      - SEPTET_HEALTH_PORT=9464
      - SEPTET_GRACE_SECONDS=45
      - SEPTET_CONSOLE_OTLP=http://septet-console:8080/v1/traces
      - SEPTET_CONSOLE=http://septet-console:8080
      - SEPTET_GATEWAY=septet-gateway:50051
  - { name: septet-nats, files: [ nats.conf ] }
patches:
  - path: every-service.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
