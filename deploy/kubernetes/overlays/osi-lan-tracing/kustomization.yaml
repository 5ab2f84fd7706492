# osi-lan, with its traces also sent through an OpenTelemetry Collector to Jaeger.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osi-lan
resources: [../osi-lan]
components: [../../components/tracing]
