apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-osiride
resources: [ namespace.yaml, ../../bases/osiride ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
