apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-ucsb-ols
resources: [ namespace.yaml, ../../bases/ucsb-ols ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
