apiVersion: v1
kind: Namespace
metadata: { name: septet-substation, labels: { pod-security.kubernetes.io/enforce: restricted } }
