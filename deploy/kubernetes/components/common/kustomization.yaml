# Written by "septet manifests". What every network has.
apiVersion: kustomize.config.k8s.io/v1alpha1
kind: Component
resources: [ settings.yaml, network-policies.yaml, nats.yaml ]
patches:
  - path: every-service.yaml
    target: { kind: Deployment, labelSelector: app.kubernetes.io/component=service }
