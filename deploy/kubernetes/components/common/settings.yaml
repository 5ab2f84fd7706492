# Written by "septet manifests". The environment of every service.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-settings }
data:
  NATS_URL: nats://septet-nats-0.septet-nats:4222,nats://septet-nats-1.septet-nats:4222,nats://septet-nats-2.septet-nats:4222
  NATS_USER: septet
  SEPTET_PLAN: /etc/septet/plan.yaml
  SEPTET_DATA_DIR: /data
  SEPTET_LISTEN_HOST: 0.0.0.0
  SEPTET_HEALTH_HOST: 0.0.0.0
  SEPTET_HEALTH_PORT: '9464'
  SEPTET_GRACE_SECONDS: '45'
  SEPTET_CONSOLE_OTLP: http://septet-console:8080/v1/traces
  SEPTET_CONSOLE: http://septet-console:8080
  SEPTET_GATEWAY: septet-gateway:50051
