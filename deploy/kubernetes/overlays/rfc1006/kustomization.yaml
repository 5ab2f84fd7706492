apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-rfc1006
resources: [ namespace.yaml, ../../bases/rfc1006 ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
