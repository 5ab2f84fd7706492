# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: utah-iec }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: utah
    name: iec
    layer: iec
    ports:
      - { name: upper, side: upper, service: iec, accessPoint: utah.iec, vacant: true }
      - { name: lower, side: lower, service: ncp, accessPoint: utah.ncp }
    config:
      accounts: [ THOMAS, GUEST ]
      terminals: 64
      guests: true
      status: true
      links: true
      sixbitOffset: 32
      timeout: 20000
      host: utah
      sites: [ bbn, mit, utah ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: utah-iec, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: utah-iec } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: utah-iec }
      annotations: { septet/plan: hash-a6d19e1e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: utah-iec } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: utah-ncp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: utah
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: utah.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: utah.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: utah }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: utah-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: utah-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: utah-ncp }
      annotations: { septet/plan: hash-79a7b9d0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: utah-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: utah-transport }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: utah
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: utah.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: utah.clnp }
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
metadata: { name: utah-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: utah-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: utah-transport }
      annotations: { septet/plan: hash-f4463c73 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: utah-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: utah-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: utah-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: utah-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: utah-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: utah-clnp }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: utah
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: utah.clnp }
      - { name: link, side: lower, service: link, accessPoint: utah.link }
    config:
      host: utah
      address: 49.0001.0000.0000.0003.21
      peers:
        - name: bbn
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
        - name: mit
          address: 49.0001.0000.0000.0002.21
          nextHop: { port: link, station: 02:00:00:00:00:02 }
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
metadata: { name: utah-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: utah-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: utah-clnp }
      annotations: { septet/plan: hash-c27de16 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: utah-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: utah-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: utah-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: utah-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: utah-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: utah-link }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: utah
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: utah.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.utah-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: utah-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: utah-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: utah-link }
      annotations: { septet/plan: hash-c1ec126c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: utah-link } } ]
