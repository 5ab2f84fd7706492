apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-line-processor
resources: [ namespace.yaml, ../../bases/line-processor ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
