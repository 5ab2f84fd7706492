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
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-f57d46db }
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
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-716cebdb }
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
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-2e4903da }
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
    network: osi-lan-x25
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
      annotations: { septet/plan: hash-1461c980 }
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
    network: osi-lan-x25
    host: beta
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: beta.clnp }
      - { name: sndcf, side: lower, service: link, accessPoint: beta.sndcf }
    config:
      host: beta
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: alpha
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: sndcf, station: router }
          distant: true
        - name: router
          address: 49.0001.0000.0000.0003.21
          nextHop: { port: sndcf, station: router }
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
      annotations: { septet/plan: hash-9a0051f6 }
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
metadata: { name: beta-sndcf }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: beta
    name: sndcf
    layer: sndcf
    ports:
      - { name: upper, side: upper, service: link, accessPoint: beta.sndcf }
      - { name: lower, side: lower, service: network, accessPoint: beta.x25 }
    config:
      idle: 60000
      callTimeout: 30000
      retry: 1000
      queue: 1048576
      maxCircuits: 256
      host: beta
      permanent: []
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-sndcf, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-sndcf } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-sndcf }
      annotations: { septet/plan: hash-22ab283a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-sndcf } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-x25 }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: beta
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: beta.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: beta.lapb }
    config:
      host: beta
      address: '1002'
      directory: [ [ beta, '1002' ], [ router, '1003' ] ]
      permanent: {}
      profile:
        role: dte
        access: leased
        modulo: 8
        packetSize: 2048
        window: 7
        channels: { permanent: [], twoWay: [ 1, 2047 ] }
      timers:
        t10: 60000
        t11: 180000
        t12: 60000
        t13: 60000
        t20: 180000
        t21: 200000
        t22: 180000
        t23: 180000
        lineWait: 5000
      maxNsdu: 65536
      diagnostics: {}
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-x25 }
      annotations: { septet/plan: hash-227ef4f7 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-lapb }
data:
  plan.yaml: |
    version: 1
    network: osi-lan-x25
    host: beta
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: beta.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: wan.beta-lapb }
    config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 2051, n2: 100, t1: 200 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-lapb }
      annotations: { septet/plan: hash-aded3416 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-lapb } } ]
