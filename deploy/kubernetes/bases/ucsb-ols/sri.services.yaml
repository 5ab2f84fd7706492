# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: sri-ols-user }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: sri
    name: ols-user
    layer: ols-user
    ports:
      - { name: upper, side: upper, service: ols, accessPoint: sri.ols-user, vacant: true }
      - { name: lower, side: lower, service: ncp, accessPoint: sri.ncp }
    config: { server: ucsb }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: sri-ols-user, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: sri-ols-user } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: sri-ols-user }
      annotations: { septet/plan: hash-9483d26d }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: sri-ols-user } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: sri-ols-user }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: sri-ols-user }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: sri-ols-user }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: sri-ols-user } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: sri-ncp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: sri
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: sri.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: sri.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: sri }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: sri-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: sri-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: sri-ncp }
      annotations: { septet/plan: hash-8a5c0a4e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: sri-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: sri-transport }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: sri
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: sri.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: sri.clnp }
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
metadata: { name: sri-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: sri-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: sri-transport }
      annotations: { septet/plan: hash-356bf577 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: sri-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: sri-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: sri-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: sri-transport }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: sri-transport } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: sri-clnp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: sri
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: sri.clnp }
      - { name: link, side: lower, service: link, accessPoint: sri.link }
    config:
      host: sri
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: ucla
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
        - name: ucsb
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
metadata: { name: sri-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: sri-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: sri-clnp }
      annotations: { septet/plan: hash-7bfd2d89 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: sri-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: sri-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: sri-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: sri-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: sri-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: sri-link }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: sri
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: sri.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.sri-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: sri-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: sri-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: sri-link }
      annotations: { septet/plan: hash-8fbeeb4b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: sri-link } } ]
