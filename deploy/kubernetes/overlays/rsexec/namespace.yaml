apiVersion: v1
kind: Namespace
metadata: { name: septet-rsexec, labels: { pod-security.kubernetes.io/enforce: restricted } }
