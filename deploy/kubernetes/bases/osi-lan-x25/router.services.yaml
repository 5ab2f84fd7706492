# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: router-clnp }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: router
    name: clnp
    layer: clnp
    ports:
      - name: upper
        side: upper
        service: datagram
        accessPoint: router.clnp
        vacant: true
      - { name: link, side: lower, service: link, accessPoint: router.link }
      - { name: sndcf, side: lower, service: link, accessPoint: router.sndcf }
    config:
      host: router
      address: 49.0001.0000.0000.0003.21
      peers:
        - name: alpha
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
        - name: beta
          address: 49.0001.0000.0000.0002.21
          nextHop: { port: sndcf, station: beta }
      routes: []
      forward: true
      subset: full
      lifetime: 30
      checksum: true
      errorReports: true
      maxPduSize: 1497
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-clnp }
      annotations: { septet/plan: hash-9aec145c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: router-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: router-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: router-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: router-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-link }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: router
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: router.link }
      - { name: lower, side: lower, service: physical, accessPoint: lan.router-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-link }
      annotations: { septet/plan: hash-fd79a86c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-link } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-sndcf }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: router
    name: sndcf
    layer: sndcf
    ports:
      - { name: upper, side: upper, service: link, accessPoint: router.sndcf }
      - { name: lower, side: lower, service: network, accessPoint: router.x25 }
    config:
      idle: 60000
      callTimeout: 30000
      retry: 1000
      queue: 1048576
      maxCircuits: 256
      host: router
      permanent: []
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-sndcf, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-sndcf } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-sndcf }
      annotations: { septet/plan: hash-a58b8864 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-sndcf } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-x25 }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: router
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: router.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: router.lapb }
    config:
      host: router
      address: '1003'
      directory: [ [ beta, '1002' ], [ router, '1003' ] ]
      permanent: {}
      profile:
        role: dce
        access: leased
        modulo: 8
        packetSize: 2048
        window: 7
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
metadata: { name: router-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-x25 }
      annotations: { septet/plan: hash-a463083 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-lapb }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: router
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: router.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: wan.router-lapb }
    config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 2051, n2: 100, t1: 200 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-lapb }
      annotations: { septet/plan: hash-7899c226 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-lapb } } ]
