apiVersion: v1
kind: Namespace
metadata:
  name: septet-osi-udp-beta
  labels: { pod-security.kubernetes.io/enforce: restricted }
