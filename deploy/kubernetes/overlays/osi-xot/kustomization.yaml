apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osi-xot
resources: [ namespace.yaml, ../../bases/osi-xot ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
