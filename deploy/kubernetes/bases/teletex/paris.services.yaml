# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: paris-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: paris
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: paris.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: paris.x25 }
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
        host: paris
        relays: [ iwu ]
        beyond: [ [ bonn, iwu ], [ berlin, iwu ], [ oslo, iwu ], [ bergen, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: paris-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: paris-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: paris-t70 }
      annotations: { septet/plan: hash-587b2798 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: paris-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: paris-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: paris-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: paris-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: paris-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: paris-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: paris
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: paris.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: paris.lapb }
    config:
      host: paris
      address: '1001'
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
metadata: { name: paris-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: paris-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: paris-x25 }
      annotations: { septet/plan: hash-20b3dbd2 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: paris-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: paris-lapb }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: paris
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: paris.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: paris-line.paris-lapb }
    config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: paris-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: paris-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: paris-lapb }
      annotations: { septet/plan: hash-18fb65c4 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: paris-lapb } } ]
