apiVersion: v1
kind: Namespace
metadata: { name: septet-graphics, labels: { pod-security.kubernetes.io/enforce: restricted } }
