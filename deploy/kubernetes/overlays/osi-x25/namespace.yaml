apiVersion: v1
kind: Namespace
metadata: { name: septet-osi-x25, labels: { pod-security.kubernetes.io/enforce: restricted } }
