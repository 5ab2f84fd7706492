# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: alpha-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-file }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: alpha
    name: file
    layer: file
    ports:
      - { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }
      - name: lower
        side: lower
        service: presentation
        accessPoint: alpha.presentation
        selectors: [ FILES ]
    config:
      filestore: FILES
      unstructuredFiles: true
      fieldDescriptions: true
      fileManagement: true
      restart: true
      convention: true
      compression: false
      format:
        characters: utf8
        lineEnd: lf
        byteOrder: big
        decimal: text
        floating: double
      users: []
      characterSet: ecma-43
      responseTimeout: 60000
      restartLifetime: 168
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-file, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-file } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-file, septet/volume: alpha }
      annotations: { septet/plan: hash-f0fac851 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/alpha } ]
      volumes:
        - { name: plan, configMap: { name: alpha-file } }
        - { name: data, persistentVolumeClaim: { claimName: alpha-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: alpha } }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-file }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-file }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-presentation }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: alpha
    name: presentation
    layer: presentation
    ports:
      - name: upper
        side: upper
        service: presentation
        accessPoint: alpha.presentation
        vacant: true
      - { name: lower, side: lower, service: session, accessPoint: alpha.session }
    config:
      renegotiation: true
      compression: true
      dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ]
      maxSsduSize: 16777216
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-presentation, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-presentation } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-presentation }
      annotations: { septet/plan: hash-78468485 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-presentation } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-presentation }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-presentation }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-presentation }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: alpha-presentation } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-session }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: alpha
    name: session
    layer: session
    ports:
      - { name: upper, side: upper, service: session, accessPoint: alpha.session }
      - name: lower
        side: lower
        service: transport
        accessPoint: alpha.transport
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
      host: alpha
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-session }
      annotations: { septet/plan: hash-dc580ad6 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-session } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-session }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-session }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-session }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-session } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-transport }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-2db3e136 }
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
    network: osi-lan-x25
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
          nextHop: { port: link, station: 02:00:00:00:00:03 }
          distant: true
        - name: router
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
metadata: { name: alpha-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-clnp }
      annotations: { septet/plan: hash-b202794a }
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
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-e23beded }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-link } } ]
