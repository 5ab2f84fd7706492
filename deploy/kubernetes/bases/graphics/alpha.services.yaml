# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-ngp }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: alpha
    name: ngp
    layer: ngp
    ports:
      - name: upper
        side: upper
        service: display
        accessPoint: alpha.ngp
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: alpha.transport
        selectors: [ ngp ]
    config: { deviceCode: 1 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-ngp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-ngp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-ngp }
      annotations: { septet/plan: hash-303251e8 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-ngp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-iiasa }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: alpha
    name: iiasa
    layer: iiasa
    ports:
      - name: upper
        side: upper
        service: display
        accessPoint: alpha.iiasa
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: alpha.transport
        selectors: [ iiasa-1979, iiasa-1981 ]
    config: { deviceCode: 1 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-iiasa, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-iiasa } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-iiasa }
      annotations: { septet/plan: hash-f26b736a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-iiasa } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-tablet }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: alpha
    name: tablet
    layer: tablet
    ports:
      - name: upper
        side: upper
        service: tablet
        accessPoint: alpha.tablet
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: alpha.transport
        selectors: [ tablet ]
    config: { opcode: 84, annotate: true }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-tablet, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-tablet } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-tablet }
      annotations: { septet/plan: hash-f8bbea60 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-tablet } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-tablet }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-tablet }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-tablet }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-tablet } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-transport }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: alpha
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: alpha.transport
        vacant: true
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
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-transport }
      annotations: { septet/plan: hash-e1980546 }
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
    network: graphics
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
      annotations: { septet/plan: hash-a76be2d0 }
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
    network: graphics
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
      annotations: { septet/plan: hash-c5c8e83d }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-link } } ]
