apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-aes18
resources: [ namespace.yaml, ../../bases/aes18 ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
