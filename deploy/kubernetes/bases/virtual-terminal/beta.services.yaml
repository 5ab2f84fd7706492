# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-terminal-form }
data:
  plan.yaml: |
    version: 1
    network: virtual-terminal
    host: beta
    name: terminal-form
    layer: terminal-form
    ports:
      - name: lower
        side: lower
        service: vt
        accessPoint: beta.virtual-terminal
        selectors: [ form ]
    config: { application: form }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-terminal-form, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-terminal-form } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-terminal-form }
      annotations: { septet/plan: hash-ea75fd1 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-terminal-form } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-terminal-form }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-terminal-form }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-terminal-form }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: beta-terminal-form } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-virtual-terminal }
data:
  plan.yaml: |
    version: 1
    network: virtual-terminal
    host: beta
    name: virtual-terminal
    layer: virtual-terminal
    ports:
      - name: upper
        side: upper
        service: vt
        accessPoint: beta.virtual-terminal
        vacant: true
      - name: lower
        side: lower
        service: session
        accessPoint: beta.session
        selectors: [ VT:terminal, VT:form ]
    config: { host: beta, applications: [ terminal, form ], maxDataSize: 4096 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-virtual-terminal, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-virtual-terminal } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-virtual-terminal }
      annotations: { septet/plan: hash-fb7d98dc }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-virtual-terminal } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-virtual-terminal }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-virtual-terminal }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-virtual-terminal }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: beta-virtual-terminal } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-session }
data:
  plan.yaml: |
    version: 1
    network: virtual-terminal
    host: beta
    name: session
    layer: session
    ports:
      - name: upper
        side: upper
        service: session
        accessPoint: beta.session
        vacant: true
      - name: lower
        side: lower
        service: transport
        accessPoint: beta.transport
        selectors: [ session ]
    config:
      tsap: session
      subsets: [ A, B, C, D, E ]
      spduSize: 65535
      maxSpduSize: 65535
      maxSsduSize: 16777216
      maxQuarantineSize: 1048576
      blocking: true
      deblocking: true
      blockingDelay: 0
      transportTimeout: 30000
      host: beta
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-session }
      annotations: { septet/plan: hash-f2b1f01a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-session } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-session }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-session }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-session }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-session } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-transport }
data:
  plan.yaml: |
    version: 1
    network: virtual-terminal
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
      annotations: { septet/plan: hash-bc78eb75 }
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
    network: virtual-terminal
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
      annotations: { septet/plan: hash-aafa1180 }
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
    network: virtual-terminal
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
      annotations: { septet/plan: hash-f69bfd53 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-link } } ]
