apiVersion: v1
kind: Namespace
metadata: { name: septet-rpcnet, labels: { pod-security.kubernetes.io/enforce: restricted } }
