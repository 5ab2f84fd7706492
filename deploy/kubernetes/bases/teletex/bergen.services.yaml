# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: bergen-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bergen
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: bergen.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: bergen.x25 }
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
        host: bergen
        relays: [ iwu ]
        beyond: [ [ paris, iwu ], [ lyon, iwu ], [ bonn, iwu ], [ berlin, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bergen-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bergen-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bergen-t70 }
      annotations: { septet/plan: hash-11a4cf59 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bergen-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bergen-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bergen-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bergen-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bergen-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bergen-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bergen
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: bergen.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: bergen.x75 }
    config:
      host: bergen
      address: '1007'
      directory:
        - [ oslo, '1006' ]
        - [ bergen, '1007' ]
        - [ iwu, '1008' ]
        - [ paris, '1001' ]
        - [ lyon, '1002' ]
        - [ iwu, '1008' ]
      permanent: {}
      profile:
        role: dte
        access: dialled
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
metadata: { name: bergen-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bergen-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bergen-x25 }
      annotations: { septet/plan: hash-cc62b1a7 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bergen-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bergen-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bergen
    name: x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: bergen.x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: pstn.bergen-x75 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bergen-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bergen-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bergen-x75 }
      annotations: { septet/plan: hash-c66c6563 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bergen-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bergen-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bergen-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bergen-x75 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bergen-x75 } } }
