# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: ucsb-ols }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucsb
    name: ols
    layer: ols
    ports: [ { name: lower, side: lower, service: ncp, accessPoint: ucsb.ncp } ]
    config:
      users: 16
      loadTime: 100
      timeout: 30000
      sites: [ UCLA, SRI, UTAH, BBN, MIT, SDC, RAND, UCSB, NET ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucsb-ols, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-ols } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucsb-ols }
      annotations: { septet/plan: hash-4f64ba42 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucsb-ols } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucsb-ncp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucsb
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: ucsb.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: ucsb.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucsb }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucsb-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucsb-ncp }
      annotations: { septet/plan: hash-895ad612 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucsb-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucsb-transport }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucsb
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: ucsb.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: ucsb.clnp }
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
metadata: { name: ucsb-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucsb-transport }
      annotations: { septet/plan: hash-5713988e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucsb-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ucsb-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ucsb-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ucsb-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucsb-clnp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucsb
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: ucsb.clnp }
      - { name: link, side: lower, service: link, accessPoint: ucsb.link }
    config:
      host: ucsb
      address: 49.0001.0000.0000.0003.21
      peers:
        - name: ucla
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
        - name: sri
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
metadata: { name: ucsb-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucsb-clnp }
      annotations: { septet/plan: hash-810531f5 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucsb-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ucsb-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ucsb-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ucsb-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ucsb-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucsb-link }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucsb
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: ucsb.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.ucsb-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucsb-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucsb-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucsb-link }
      annotations: { septet/plan: hash-68a68973 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucsb-link } } ]
