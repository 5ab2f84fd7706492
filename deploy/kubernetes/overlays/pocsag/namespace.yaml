apiVersion: v1
kind: Namespace
metadata: { name: septet-pocsag, labels: { pod-security.kubernetes.io/enforce: restricted } }
