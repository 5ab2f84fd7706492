# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-ngp }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: beta
    name: ngp
    layer: ngp
    ports:
      - { name: upper, side: upper, service: display, accessPoint: beta.ngp, vacant: true }
      - name: lower
        side: lower
        service: transport
        accessPoint: beta.transport
        selectors: [ ngp ]
    config: { deviceCode: 1 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-ngp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-ngp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-ngp }
      annotations: { septet/plan: hash-12d96ade }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-ngp } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-iiasa }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: beta
    name: iiasa
    layer: iiasa
    ports:
      - name: upper
        side: upper
        service: display
        accessPoint: beta.iiasa
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: beta.transport
        selectors: [ iiasa-1979, iiasa-1981 ]
    config: { deviceCode: 1 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-iiasa, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-iiasa } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-iiasa }
      annotations: { septet/plan: hash-b162dbd0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-iiasa } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-tablet }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: beta
    name: tablet
    layer: tablet
    ports:
      - name: upper
        side: upper
        service: tablet
        accessPoint: beta.tablet
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: beta.transport
        selectors: [ tablet ]
    config: { opcode: 84, annotate: true }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-tablet, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-tablet } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-tablet }
      annotations: { septet/plan: hash-6e8dbb54 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-tablet } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-tablet }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-tablet }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-tablet }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-tablet } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-transport }
data:
  plan.yaml: |
    version: 1
    network: graphics
    host: beta
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: beta.transport
        vacant: true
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
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-transport }
      annotations: { septet/plan: hash-499af4b0 }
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
    network: graphics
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
      annotations: { septet/plan: hash-b182b977 }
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
    network: graphics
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
      annotations: { septet/plan: hash-f25a57a2 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-link } } ]
