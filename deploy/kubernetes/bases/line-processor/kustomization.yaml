# Written by "septet manifests". The network line-processor.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - tenex-a.services.yaml
  - desk.services.yaml
  - tenex-b.services.yaml
  - studio.services.yaml
  - line-a.services.yaml
  - line-b.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
