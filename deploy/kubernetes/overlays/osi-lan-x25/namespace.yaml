apiVersion: v1
kind: Namespace
metadata: { name: septet-osi-lan-x25, labels: { pod-security.kubernetes.io/enforce: restricted } }
