# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: switch-x25-switch }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: switch
    name: x25-switch
    layer: x25-switch
    ports:
      - name: alpha-line
        side: lower
        service: datalink
        accessPoint: switch.alpha-line
      - { name: beta-line, side: lower, service: datalink, accessPoint: switch.beta-line }
    config:
      lines:
        - port: alpha-line
          profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }
          subscriber: '1001'
          permanent: {}
        - port: beta-line
          profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }
          subscriber: '1002'
          permanent: {}
      routes: [ [ '1001', alpha-line ], [ '1002', beta-line ] ]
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
metadata: { name: switch-x25-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: switch-x25-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: switch-x25-switch }
      annotations: { septet/plan: hash-fb081f28 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: switch-x25-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: switch-alpha-line }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: switch
    name: alpha-line
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: switch.alpha-line }
      - name: lower
        side: lower
        service: physical
        accessPoint: alpha-line.switch-alpha-line
    config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: switch-alpha-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: switch-alpha-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: switch-alpha-line }
      annotations: { septet/plan: hash-4b7843cc }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: switch-alpha-line } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: switch-beta-line }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: switch
    name: beta-line
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: switch.beta-line }
      - name: lower
        side: lower
        service: physical
        accessPoint: beta-line.switch-beta-line
    config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: switch-beta-line, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: switch-beta-line } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: switch-beta-line }
      annotations: { septet/plan: hash-5a467e4c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: switch-beta-line } } ]
