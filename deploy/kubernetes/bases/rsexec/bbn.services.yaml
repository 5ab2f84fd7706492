# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: bbn-iec }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: bbn
    name: iec
    layer: iec
    ports:
      - { name: upper, side: upper, service: iec, accessPoint: bbn.iec, vacant: true }
      - { name: lower, side: lower, service: ncp, accessPoint: bbn.ncp }
    config:
      accounts: [ THOMAS, BRESSLER ]
      terminals: 64
      guests: true
      status: true
      links: true
      sixbitOffset: 32
      timeout: 20000
      host: bbn
      sites: [ bbn, mit, utah ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bbn-iec, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bbn-iec } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bbn-iec }
      annotations: { septet/plan: hash-7de5ca5c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bbn-iec } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bbn-ncp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: bbn
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: bbn.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: bbn.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: bbn }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bbn-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bbn-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bbn-ncp }
      annotations: { septet/plan: hash-10dad2e4 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bbn-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bbn-transport }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: bbn
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: bbn.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: bbn.clnp }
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
metadata: { name: bbn-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bbn-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bbn-transport }
      annotations: { septet/plan: hash-14ae96ff }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bbn-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bbn-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bbn-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bbn-transport }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bbn-transport } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bbn-clnp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: bbn
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: bbn.clnp }
      - { name: link, side: lower, service: link, accessPoint: bbn.link }
    config:
      host: bbn
      address: 49.0001.0000.0000.0001.21
      peers:
        - name: mit
          address: 49.0001.0000.0000.0002.21
          nextHop: { port: link, station: 02:00:00:00:00:02 }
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
metadata: { name: bbn-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bbn-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bbn-clnp }
      annotations: { septet/plan: hash-83e91718 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bbn-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bbn-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bbn-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bbn-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bbn-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bbn-link }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: bbn
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: bbn.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.bbn-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bbn-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bbn-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bbn-link }
      annotations: { septet/plan: hash-25011c48 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bbn-link } } ]
