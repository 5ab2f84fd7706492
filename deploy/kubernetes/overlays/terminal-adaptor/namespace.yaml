apiVersion: v1
kind: Namespace
metadata:
  name: septet-terminal-adaptor
  labels: { pod-security.kubernetes.io/enforce: restricted }
