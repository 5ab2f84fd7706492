# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: pspdn-x25-switch }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: pspdn
    name: x25-switch
    layer: x25-switch
    ports:
      - { name: paris-line, side: lower, service: datalink, accessPoint: pspdn.paris-line }
      - { name: lyon-line, side: lower, service: datalink, accessPoint: pspdn.lyon-line }
      - { name: iwu-line, side: lower, service: datalink, accessPoint: pspdn.iwu-line }
    config:
      lines:
        - port: paris-line
          profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }
          subscriber: '1001'
          permanent: {}
        - port: lyon-line
          profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }
          subscriber: '1002'
          permanent: {}
        - port: iwu-line
          profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }
          subscriber: '1008'
          permanent: {}
      routes: [ [ '1001', paris-line ], [ '1002', lyon-line ], [ '1008', iwu-line ] ]
      timers:
        t10: 60000
        t11: 180000
        t12: 60000
        t13: 60000
        t20: 180000
        t21: 200000
        t22: 180000
        t23: 180000
        lineWait: 5000
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pspdn-x25-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pspdn-x25-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pspdn-x25-switch }
      annotations: { septet/plan: hash-fc59dddf }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pspdn-x25-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: pspdn-paris-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: pspdn
    name: paris-line
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: pspdn.paris-line }
      - name: lower
        side: lower
        service: physical
        accessPoint: paris-line.pspdn-paris-line
    config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pspdn-paris-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pspdn-paris-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pspdn-paris-line }
      annotations: { septet/plan: hash-cc5be55e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pspdn-paris-line } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: pspdn-lyon-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: pspdn
    name: lyon-line
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: pspdn.lyon-line }
      - name: lower
        side: lower
        service: physical
        accessPoint: lyon-line.pspdn-lyon-line
    config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pspdn-lyon-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pspdn-lyon-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pspdn-lyon-line }
      annotations: { septet/plan: hash-8c2fb9f2 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pspdn-lyon-line } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: pspdn-iwu-line }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: pspdn
    name: iwu-line
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: pspdn.iwu-line }
      - name: lower
        side: lower
        service: physical
        accessPoint: iwu-line.pspdn-iwu-line
    config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: pspdn-iwu-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: pspdn-iwu-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: pspdn-iwu-line }
      annotations: { septet/plan: hash-37fd8c12 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: pspdn-iwu-line } } ]
