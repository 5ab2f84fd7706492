apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osi-udp-alpha
resources: [ namespace.yaml, ../../bases/osi-udp-alpha ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
