apiVersion: v1
kind: Namespace
metadata: { name: septet-osiride, labels: { pod-security.kubernetes.io/enforce: restricted } }
