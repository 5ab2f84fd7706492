# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-mms }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: mms
    layer: mms
    ports:
      - { name: upper, side: upper, service: mms, accessPoint: scada.mms, vacant: true }
      - { name: lower, side: lower, service: acse, accessPoint: scada.acse }
    config: { timeout: 10000, pduSize: 65000, strict: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: scada-mms, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-mms } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-mms }
      annotations: { septet/plan: hash-6c2ee070 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-mms } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-mms }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-mms }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-mms }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: scada-mms } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-acse }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: acse
    layer: acse
    ports:
      - { name: upper, side: upper, service: acse, accessPoint: scada.acse }
      - name: lower
        side: lower
        service: iso-presentation
        accessPoint: scada.iso-presentation
    config:
      apTitle: 1.1.1.999.1
      aeQualifier: 12
      callingApTitle: 1.1.1.999
      callingAeQualifier: 12
      strict: false
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: scada-acse, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-acse } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-acse }
      annotations: { septet/plan: hash-18428167 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-acse } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-acse }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-acse }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-acse }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: scada-acse } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-iso-presentation }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: iso-presentation
    layer: iso-presentation
    ports:
      - name: upper
        side: upper
        service: iso-presentation
        accessPoint: scada.iso-presentation
      - { name: lower, side: lower, service: iso-session, accessPoint: scada.iso-session }
    config: { selector: '00000001', strict: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: scada-iso-presentation, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-iso-presentation } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-iso-presentation }
      annotations: { septet/plan: hash-abe41c06 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-iso-presentation } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-iso-presentation }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-iso-presentation }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-iso-presentation }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: scada-iso-presentation } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-iso-session }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: iso-session
    layer: iso-session
    ports:
      - { name: upper, side: upper, service: iso-session, accessPoint: scada.iso-session }
      - { name: lower, side: lower, service: transport, accessPoint: scada.transport }
    config:
      tsap: '0001'
      selector: '0001'
      strict: false
      tsduSize: 0
      maxSsduSize: 4194304
      timeout: 30000
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: scada-iso-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-iso-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-iso-session }
      annotations: { septet/plan: hash-c9b50a2d }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-iso-session } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-iso-session }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-iso-session }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-iso-session }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: scada-iso-session } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-transport }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: transport
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: scada.transport }
      - { name: lower, side: lower, service: datagram, accessPoint: scada.clnp }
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
metadata: { name: scada-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-transport }
      annotations: { septet/plan: hash-9a6eb154 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: scada-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-clnp }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: scada.clnp }
      - { name: link, side: lower, service: link, accessPoint: scada.link }
    config:
      host: scada
      address: 49.0001.0000.0000.0001.21
      peers:
        - name: ied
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
metadata: { name: scada-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-clnp }
      annotations: { septet/plan: hash-d81bb023 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: scada-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: scada-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: scada-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: scada-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: scada-link }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: scada
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: scada.link }
      - { name: lower, side: lower, service: physical, accessPoint: lan.scada-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: scada-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: scada-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: scada-link }
      annotations: { septet/plan: hash-63bee950 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: scada-link } } ]
