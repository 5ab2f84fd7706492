apiVersion: v1
kind: Namespace
metadata: { name: septet-ucsb-ols, labels: { pod-security.kubernetes.io/enforce: restricted } }
