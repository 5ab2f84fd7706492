apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-substation
resources: [ namespace.yaml, ../../bases/substation ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
