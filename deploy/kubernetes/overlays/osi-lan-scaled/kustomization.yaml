# osi-lan, with at least two replicas of each host's transport layer.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [../osi-lan]
replicas:
  - { name: alpha-transport, count: 2 }
  - { name: beta-transport, count: 2 }
patches:
  - target: { kind: HorizontalPodAutoscaler, name: .*-transport }
    patch: '[{ "op": "replace", "path": "/spec/minReplicas", "value": 2 }]'
