# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: oslo-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: oslo
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: oslo.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: oslo.x25 }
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
        host: oslo
        relays: [ iwu ]
        beyond: [ [ paris, iwu ], [ lyon, iwu ], [ bonn, iwu ], [ berlin, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: oslo-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: oslo-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: oslo-t70 }
      annotations: { septet/plan: hash-f6c604d1 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: oslo-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: oslo-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: oslo-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: oslo-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: oslo-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: oslo-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: oslo
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: oslo.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: oslo.x75 }
    config:
      host: oslo
      address: '1006'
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
metadata: { name: oslo-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: oslo-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: oslo-x25 }
      annotations: { septet/plan: hash-4c906a3a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: oslo-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: oslo-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: oslo
    name: x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: oslo.x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: pstn.oslo-x75 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: oslo-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: oslo-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: oslo-x75 }
      annotations: { septet/plan: hash-273b79a5 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: oslo-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: oslo-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: oslo-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: oslo-x75 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: oslo-x75 } } }
