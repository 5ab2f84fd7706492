# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-relay }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: relay
    layer: relay
    ports:
      - { name: rfc1006, side: lower, service: transport, accessPoint: beta.rfc1006 }
      - { name: transport, side: lower, service: transport, accessPoint: beta.transport }
    config: { via: rfc1006, to: 127.0.0.1:102, tsaps: [] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-relay, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-relay } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-relay }
      annotations: { septet/plan: hash-b2e8e8ae }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-relay } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-relay }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-relay }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-relay }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-relay } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-rfc1006 }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: rfc1006
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: beta.rfc1006 }
      - { name: lower, side: lower, service: network, accessPoint: beta.tcp }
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
      network: tcp
      preferredClass: 0
      acceptedClasses: [ 0, 2 ]
      proposedTpduSize: 1024
      largestTpduSize: 65531
      flowControl: false
      t1: 500
      ts2: 2000
      inactivityTime: 240000
      referenceTime: 32100
      relayed: true
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-rfc1006, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-rfc1006 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-rfc1006 }
      annotations: { septet/plan: hash-344191a7 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-rfc1006 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-rfc1006 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-rfc1006 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-rfc1006 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-rfc1006 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-tcp }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: tcp
    layer: tcp
    ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ]
    config: { maxConnections: 1024, timeout: 20000, peers: [ { name: alpha, service: tcp } ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-tcp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-tcp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-tcp, septet/edge: 'true' }
      annotations: { septet/plan: hash-b0855d2f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-tcp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-transport }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: transport
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: beta.transport }
      - { name: lower, side: lower, service: datagram, accessPoint: beta.clnp }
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
      relayed: true
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-transport }
      annotations: { septet/plan: hash-98c3d40 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: beta-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-clnp }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: beta.clnp }
      - { name: link, side: lower, service: link, accessPoint: beta.link }
    config:
      host: beta
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: alpha
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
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
metadata: { name: beta-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-clnp }
      annotations: { septet/plan: hash-cdeb0356 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-link }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: beta
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: beta.link }
      - { name: lower, side: lower, service: physical, accessPoint: lan.beta-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-link }
      annotations: { septet/plan: hash-8ca8af59 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-link } } ]
