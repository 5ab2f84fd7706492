apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-virtual-terminal
resources: [ namespace.yaml, ../../bases/virtual-terminal ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
