# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-relay }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: relay
    layer: relay
    ports:
      - { name: rfc1006, side: lower, service: transport, accessPoint: alpha.rfc1006 }
      - { name: transport, side: lower, service: transport, accessPoint: alpha.transport }
    config: { via: transport, to: beta, tsaps: [] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-relay, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-relay } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-relay }
      annotations: { septet/plan: hash-a5021547 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-relay } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-relay }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-relay }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-relay }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-relay } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-rfc1006 }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: rfc1006
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: alpha.rfc1006 }
      - { name: lower, side: lower, service: network, accessPoint: alpha.tcp }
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
metadata: { name: alpha-rfc1006, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-rfc1006 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-rfc1006 }
      annotations: { septet/plan: hash-965947b1 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-rfc1006 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-rfc1006 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-rfc1006 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-rfc1006 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-rfc1006 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-tcp }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: tcp
    layer: tcp
    ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.tcp } ]
    config:
      maxConnections: 1024
      timeout: 20000
      deaf: [ beta ]
      listen: { host: 127.0.0.1, port: 10102 }
      podPort: 10102
      peers: [ { name: alpha, service: tcp } ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-tcp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-tcp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-tcp, septet/edge: 'true' }
      annotations: { septet/plan: hash-7c2b46a8 }
    spec:
      containers:
        - name: service
          ports: [ { name: rfc1006, containerPort: 10102, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: alpha-tcp } } ]
---
apiVersion: v1
kind: Service
metadata: { name: alpha-tcp }
spec:
  selector: { app.kubernetes.io/name: alpha-tcp }
  ports: [ { name: rfc1006, port: 10102, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: alpha-tcp }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: alpha-tcp } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 10102, protocol: TCP } ] } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-transport }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: transport
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: alpha.transport }
      - { name: lower, side: lower, service: datagram, accessPoint: alpha.clnp }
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
metadata: { name: alpha-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-transport }
      annotations: { septet/plan: hash-851fa742 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: alpha-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-clnp }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: alpha.clnp }
      - { name: link, side: lower, service: link, accessPoint: alpha.link }
    config:
      host: alpha
      address: 49.0001.0000.0000.0001.21
      peers:
        - name: beta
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
metadata: { name: alpha-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-clnp }
      annotations: { septet/plan: hash-17e15c37 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-link }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: alpha
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: alpha.link }
      - { name: lower, side: lower, service: physical, accessPoint: lan.alpha-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-link }
      annotations: { septet/plan: hash-5f42247c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-link } } ]
