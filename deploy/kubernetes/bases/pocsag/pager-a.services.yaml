# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: pager-a-pocsag-pager }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: pager-a
    name: pocsag-pager
    layer: pocsag-pager
    ports:
      - name: upper
        side: upper
        service: pager
        accessPoint: pager-a.pocsag-pager
        vacant: true
      - name: lower
        side: lower
        service: bitstream
        accessPoint: air.pager-a-pocsag-pager
    config: { addresses: [ 1234567 ], characterSet: international }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pager-a-pocsag-pager, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pager-a-pocsag-pager } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pager-a-pocsag-pager }
      annotations: { septet/plan: hash-d2bf820b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pager-a-pocsag-pager } } ]
