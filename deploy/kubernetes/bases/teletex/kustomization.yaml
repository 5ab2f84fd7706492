# Written by "septet manifests". The network teletex.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - paris.services.yaml
  - lyon.services.yaml
  - pspdn.services.yaml
  - bonn.services.yaml
  - berlin.services.yaml
  - oslo.services.yaml
  - bergen.services.yaml
  - iwu.services.yaml
  - cspdn.services.yaml
  - pstn.services.yaml
  - paris-line.services.yaml
  - lyon-line.services.yaml
  - iwu-line.services.yaml
  - septet.services.yaml
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
