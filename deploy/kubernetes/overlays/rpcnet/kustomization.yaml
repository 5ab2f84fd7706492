apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-rpcnet
resources: [ namespace.yaml, ../../bases/rpcnet ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
