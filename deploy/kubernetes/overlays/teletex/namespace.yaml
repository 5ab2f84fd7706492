apiVersion: v1
kind: Namespace
metadata: { name: septet-teletex, labels: { pod-security.kubernetes.io/enforce: restricted } }
