apiVersion: v1
kind: Namespace
metadata:
  name: septet-osi-internet
  labels: { pod-security.kubernetes.io/enforce: restricted }
