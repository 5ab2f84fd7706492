# Written by "septet manifests". The network ucsb-ols.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ucla.services.yaml
  - sri.services.yaml
  - ucsb.services.yaml
  - net.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
