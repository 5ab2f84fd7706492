# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: mit-iec }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: mit
    name: iec
    layer: iec
    ports:
      - { name: upper, side: upper, service: iec, accessPoint: mit.iec, vacant: true }
      - { name: lower, side: lower, service: ncp, accessPoint: mit.ncp }
    config:
      accounts: [ BRESSLER, GUEST ]
      terminals: 64
      guests: true
      status: true
      links: true
      sixbitOffset: 32
      timeout: 20000
      host: mit
      sites: [ bbn, mit, utah ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mit-iec, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: mit-iec } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mit-iec }
      annotations: { septet/plan: hash-2e3b854 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: mit-iec } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: mit-ncp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: mit
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: mit.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: mit.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: mit }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mit-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: mit-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mit-ncp }
      annotations: { septet/plan: hash-74e47340 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: mit-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: mit-transport }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: mit
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: mit.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: mit.clnp }
    config:
      alternatives: []
      extended: true
      checksum: true
      receiptConfirmation: false
      networkExpedited: false
      multiplexing: 32
      splitting: 1
      window: 1048576
      maxTsdu: 16777216
      adaptive: true
      transitDelay: 200
      nsduLifetime: 1000
      acknowledgeTime: 20
      transmissions: 8
      persistence: 30000
      windowTime: 15000
      reassignmentTime: 30000
      ts1: 60000
      responseTime: 25000
      lingerTime: 60000
      idleTime: 5000
      silenceTime: 30000
      network: connectionless
      preferredClass: 4
      acceptedClasses: [ 4 ]
      proposedTpduSize: 8192
      largestTpduSize: 65531
      flowControl: true
      t1: 500
      ts2: 60000
      inactivityTime: 240000
      referenceTime: 32100
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mit-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: mit-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mit-transport }
      annotations: { septet/plan: hash-67fae607 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: mit-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: mit-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: mit-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: mit-transport }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: mit-transport } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: mit-clnp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: mit
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: mit.clnp }
      - { name: link, side: lower, service: link, accessPoint: mit.link }
    config:
      host: mit
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: bbn
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
        - name: utah
          address: 49.0001.0000.0000.0003.21
          nextHop: { port: link, station: 02:00:00:00:00:03 }
      routes: []
      forward: false
      subset: full
      lifetime: 30
      checksum: true
      errorReports: true
      maxPduSize: 1497
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mit-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: mit-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mit-clnp }
      annotations: { septet/plan: hash-8f99e40b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: mit-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: mit-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: mit-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: mit-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: mit-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: mit-link }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: mit
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: mit.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.mit-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: mit-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: mit-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: mit-link }
      annotations: { septet/plan: hash-bba2718f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: mit-link } } ]
