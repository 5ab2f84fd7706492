# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: beta-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-file }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: beta
    name: file
    layer: file
    ports:
      - { name: upper, side: upper, service: file, accessPoint: beta.file, vacant: true }
      - name: lower
        side: lower
        service: presentation
        accessPoint: beta.presentation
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
metadata: { name: beta-file, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-file } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-file, septet/volume: beta }
      annotations: { septet/plan: hash-d04aecaf }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/beta } ]
      volumes:
        - { name: plan, configMap: { name: beta-file } }
        - { name: data, persistentVolumeClaim: { claimName: beta-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: beta } }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-file }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-file }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-presentation }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: beta
    name: presentation
    layer: presentation
    ports:
      - name: upper
        side: upper
        service: presentation
        accessPoint: beta.presentation
        vacant: true
      - { name: lower, side: lower, service: session, accessPoint: beta.session }
    config:
      renegotiation: true
      compression: true
      dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ]
      maxSsduSize: 16777216
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-presentation, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-presentation } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-presentation }
      annotations: { septet/plan: hash-a715c96f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-presentation } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-presentation }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-presentation }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-presentation }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: beta-presentation } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-session }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: beta
    name: session
    layer: session
    ports:
      - { name: upper, side: upper, service: session, accessPoint: beta.session }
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
      annotations: { septet/plan: hash-e34d419e }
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
    network: osi-internet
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
      annotations: { septet/plan: hash-b49789e4 }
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
    network: osi-internet
    host: beta
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: beta.clnp }
      - { name: link, side: lower, service: link, accessPoint: beta.link }
    config:
      host: beta
      address: 49.0001.0000.0000.0003.21
      peers:
        - name: alpha
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:01:00:02 }
          distant: true
        - name: router
          address: 49.0001.0000.0000.0002.21
          nextHop: { port: link, station: 02:00:00:01:00:02 }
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
      annotations: { septet/plan: hash-24c71408 }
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
    network: osi-internet
    host: beta
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: beta.link }
      - { name: lower, side: lower, service: physical, accessPoint: east.beta-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-link }
      annotations: { septet/plan: hash-b2c32dbf }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-link } } ]
