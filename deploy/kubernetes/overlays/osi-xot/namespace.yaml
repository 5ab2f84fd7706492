apiVersion: v1
kind: Namespace
metadata: { name: septet-osi-xot, labels: { pod-security.kubernetes.io/enforce: restricted } }
