# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: lyon-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: lyon
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: lyon.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: lyon.x25 }
    config:
      blockSize: 2048
      recovery: false
      extensions: []
      retries: 0
      otherExtension: accept
      maxTsdu: 1048576
      t02: 45000
      t03: 6000
      t11: 45000
      relaying:
        host: lyon
        relays: [ iwu ]
        beyond: [ [ bonn, iwu ], [ berlin, iwu ], [ oslo, iwu ], [ bergen, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lyon-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lyon-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lyon-t70 }
      annotations: { septet/plan: hash-1e4f946c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: lyon-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: lyon-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: lyon-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: lyon-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: lyon-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: lyon-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: lyon
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: lyon.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: lyon.lapb }
    config:
      host: lyon
      address: '1002'
      switched: true
      directory:
        - [ paris, '1001' ]
        - [ lyon, '1002' ]
        - [ iwu, '1008' ]
        - [ oslo, '1006' ]
        - [ bergen, '1007' ]
        - [ iwu, '1008' ]
      permanent: {}
      profile:
        role: dte
        access: leased
        modulo: 8
        packetSize: 128
        window: 2
        channels: { permanent: [], twoWay: [ 1, 2047 ] }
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
      maxNsdu: 65536
      diagnostics: {}
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lyon-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lyon-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lyon-x25 }
      annotations: { septet/plan: hash-4cf0530f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: lyon-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: lyon-lapb }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: lyon
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: lyon.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: lyon-line.lyon-lapb }
    config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: lyon-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: lyon-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: lyon-lapb }
      annotations: { septet/plan: hash-b25dd6c2 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: lyon-lapb } } ]
