apiVersion: v1
kind: Namespace
metadata:
  name: septet-virtual-terminal
  labels: { pod-security.kubernetes.io/enforce: restricted }
