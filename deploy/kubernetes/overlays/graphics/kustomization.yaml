apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-graphics
resources: [ namespace.yaml, ../../bases/graphics ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
