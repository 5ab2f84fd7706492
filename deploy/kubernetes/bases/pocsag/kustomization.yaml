# Written by "septet manifests". The network pocsag.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - base.services.yaml
  - pager-a.services.yaml
  - pager-b.services.yaml
  - monitor.services.yaml
  - air.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
