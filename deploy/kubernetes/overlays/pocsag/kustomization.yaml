apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-pocsag
resources: [ namespace.yaml, ../../bases/pocsag ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
