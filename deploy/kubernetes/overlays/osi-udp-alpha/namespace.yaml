apiVersion: v1
kind: Namespace
metadata:
  name: septet-osi-udp-alpha
  labels: { pod-security.kubernetes.io/enforce: restricted }
