apiVersion: v1
kind: Namespace
metadata: { name: septet-osi-lan, labels: { pod-security.kubernetes.io/enforce: restricted } }
