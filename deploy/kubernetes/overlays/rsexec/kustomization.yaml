apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-rsexec
resources: [ namespace.yaml, ../../bases/rsexec ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
