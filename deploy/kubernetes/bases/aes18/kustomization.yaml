# Written by "septet manifests". The network aes18.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - studio.services.yaml
  - continuity.services.yaml
  - distribution.services.yaml
  - receiver.services.yaml
  - feed.services.yaml
  - programme.services.yaml
  - network.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
