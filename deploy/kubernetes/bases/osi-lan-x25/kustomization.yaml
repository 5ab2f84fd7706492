# Written by "septet manifests". The network osi-lan-x25.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - alpha.services.yaml
  - beta.services.yaml
  - router.services.yaml
  - lan.services.yaml
  - wan.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
