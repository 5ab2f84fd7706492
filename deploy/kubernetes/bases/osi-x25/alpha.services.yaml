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
    network: osi-x25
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
      annotations: { septet/plan: hash-52585b13 }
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
    network: osi-x25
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
      annotations: { septet/plan: hash-aa7866cb }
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
    network: osi-x25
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
      annotations: { septet/plan: hash-9ea846c4 }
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
    network: osi-x25
    host: alpha
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: alpha.transport
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: alpha.x25 }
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
      network: connection
      preferredClass: 3
      acceptedClasses: [ 2, 0, 1, 3, 4 ]
      proposedTpduSize: 8192
      largestTpduSize: 8192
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
      annotations: { septet/plan: hash-56bb656b }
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
metadata: { name: alpha-x25 }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: alpha
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: alpha.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: alpha.lapb }
    config:
      host: alpha
      address: '1001'
      switched: true
      directory: [ [ alpha, '1001' ], [ beta, '1002' ] ]
      permanent: {}
      profile:
        role: dte
        access: leased
        modulo: 8
        packetSize: 4096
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
metadata: { name: alpha-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-x25 }
      annotations: { septet/plan: hash-2d40bdff }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-lapb }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: alpha
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: alpha.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: alpha-line.alpha-lapb }
    config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-lapb }
      annotations: { septet/plan: hash-1959c373 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-lapb } } ]
