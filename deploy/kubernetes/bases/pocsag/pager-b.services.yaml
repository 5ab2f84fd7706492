# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: pager-b-pocsag-pager }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: pager-b
    name: pocsag-pager
    layer: pocsag-pager
    ports:
      - name: upper
        side: upper
        service: pager
        accessPoint: pager-b.pocsag-pager
        vacant: true
      - name: lower
        side: lower
        service: bitstream
        accessPoint: air.pager-b-pocsag-pager
    config: { addresses: [ 8, 1000 ], characterSet: international }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pager-b-pocsag-pager, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pager-b-pocsag-pager } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pager-b-pocsag-pager }
      annotations: { septet/plan: hash-a232dca3 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pager-b-pocsag-pager } } ]
