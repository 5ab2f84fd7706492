apiVersion: v1
kind: Namespace
metadata: { name: septet-rfc1006, labels: { pod-security.kubernetes.io/enforce: restricted } }
