# Written by "septet manifests". The network rpcnet.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - a.services.yaml
  - b.services.yaml
  - c.services.yaml
  - d.services.yaml
  - e.services.yaml
  - a-b.services.yaml
  - a-d.services.yaml
  - b-c.services.yaml
  - c-d.services.yaml
  - c-e.services.yaml
  - d-e.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
