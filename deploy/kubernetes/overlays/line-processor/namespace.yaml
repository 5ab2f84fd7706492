apiVersion: v1
kind: Namespace
metadata:
  name: septet-line-processor
  labels: { pod-security.kubernetes.io/enforce: restricted }
