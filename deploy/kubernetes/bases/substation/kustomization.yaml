# Written by "septet manifests". The network substation.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [ scada.services.yaml, ied.services.yaml, lan.services.yaml, septet.services.yaml ]
components: [ ../../components/common ]
labels: [ { pairs: { app.kubernetes.io/part-of: septet, app.kubernetes.io/managed-by: septet } } ]
