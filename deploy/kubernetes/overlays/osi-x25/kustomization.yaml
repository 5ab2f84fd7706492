apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osi-x25
resources: [ namespace.yaml, ../../bases/osi-x25 ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
