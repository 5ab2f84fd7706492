apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-teletex
resources: [ namespace.yaml, ../../bases/teletex ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
