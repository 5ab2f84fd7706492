apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osi-lan-x25
resources: [ namespace.yaml, ../../bases/osi-lan-x25 ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
