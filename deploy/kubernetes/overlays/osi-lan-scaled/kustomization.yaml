# osi-lan, with at least two replicas of each host's transport layer.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../osi-lan]
patches:
  - target: { kind: HorizontalPodAutoscaler, name: .*-transport }
    patch: '[{ "op": "add", "path": "/spec/minReplicas", "value": 2 }]'
