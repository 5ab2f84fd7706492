# Written by "septet manifests". Sends every span to Jaeger, as well as to the console.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [ collector.yaml, jaeger.yaml ]
patches:
  - path: every-service.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
