apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: septet-terminal-adaptor
resources: [ namespace.yaml, ../../bases/terminal-adaptor ]
images: [ { name: septet, newName: septet, newTag: 0.1.0 } ]
