# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: ucla-ols-user }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucla
    name: ols-user
    layer: ols-user
    ports:
      - name: upper
        side: upper
        service: ols
        accessPoint: ucla.ols-user
        vacant: true
      - { name: lower, side: lower, service: ncp, accessPoint: ucla.ncp }
    config: { server: ucsb }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucla-ols-user, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucla-ols-user } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucla-ols-user }
      annotations: { septet/plan: hash-a2665778 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucla-ols-user } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ucla-ols-user }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ucla-ols-user }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ucla-ols-user }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ucla-ols-user } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucla-ncp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucla
    name: ncp
    layer: ncp
    ports:
      - { name: upper, side: upper, service: ncp, accessPoint: ucla.ncp }
      - name: lower
        side: lower
        service: transport
        accessPoint: ucla.transport
        selectors: [ ncp ]
    config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucla }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucla-ncp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucla-ncp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucla-ncp }
      annotations: { septet/plan: hash-c9fc4b2 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucla-ncp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucla-transport }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucla
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: ucla.transport
        vacant: true
      - { name: lower, side: lower, service: datagram, accessPoint: ucla.clnp }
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
metadata: { name: ucla-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucla-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucla-transport }
      annotations: { septet/plan: hash-ed686158 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucla-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ucla-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ucla-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ucla-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: ucla-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucla-clnp }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucla
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: ucla.clnp }
      - { name: link, side: lower, service: link, accessPoint: ucla.link }
    config:
      host: ucla
      address: 49.0001.0000.0000.0001.21
      peers:
        - name: sri
          address: 49.0001.0000.0000.0002.21
          nextHop: { port: link, station: 02:00:00:00:00:02 }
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
metadata: { name: ucla-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucla-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucla-clnp }
      annotations: { septet/plan: hash-76aa3cdd }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucla-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ucla-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ucla-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ucla-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ucla-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ucla-link }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: ucla
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: ucla.link }
      - { name: lower, side: lower, service: physical, accessPoint: net.ucla-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ucla-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ucla-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ucla-link }
      annotations: { septet/plan: hash-6df54903 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ucla-link } } ]
