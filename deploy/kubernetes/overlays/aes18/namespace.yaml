apiVersion: v1
kind: Namespace
metadata: { name: septet-aes18, labels: { pod-security.kubernetes.io/enforce: restricted } }
