# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: e-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-rfa-client }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: rfa-client
    layer: rfa-client
    ports:
      - { name: upper, side: upper, service: rfa, accessPoint: e.rfa-client, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: e.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      connectTimeout: 3000
      node: 5
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-rfa-client, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-rfa-client } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-rfa-client }
      annotations: { septet/plan: hash-c71ba2f3 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-rfa-client } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-rfa-server }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: rfa-server
    layer: rfa-server
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: e.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      password: ''
      superUsers: []
      maxUsers: 256
      maxReservations: 4096
      maxTransfers: 64
      node: 5
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-rfa-server, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-rfa-server } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-rfa-server, septet/volume: e }
      annotations: { septet/plan: hash-490f24ff }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/e } ]
      volumes:
        - { name: plan, configMap: { name: e-rfa-server } }
        - { name: data, persistentVolumeClaim: { claimName: e-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: e } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-spool }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: spool
    layer: rpcnet-spool
    ports:
      - { name: upper, side: upper, service: spool, accessPoint: e.spool, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: e.services, selectors: [] }
    config:
      blockLength: 4096
      formats: [ net, native ]
      receivers: 2
      timeout: 10000
      retryInterval: 2000
      retryTimeout: 60000
      maxFileSize: 8388608
      maxFiles: 32
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-spool, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-spool } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-spool, septet/volume: e }
      annotations: { septet/plan: hash-c7fdcb51 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/e } ]
      volumes:
        - { name: plan, configMap: { name: e-spool } }
        - { name: data, persistentVolumeClaim: { claimName: e-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: e } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-terminal }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: terminal
    layer: rpcnet-terminal
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: e.services, selectors: [] }
    config: { application: HOST, password: '', hostType: vm, ports: 4, host: e }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-terminal, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-terminal } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-terminal }
      annotations: { septet/plan: hash-319b2ab5 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-terminal } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-services }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: services
    layer: rpcnet-services
    ports:
      - { name: upper, side: upper, service: rnam, accessPoint: e.services, vacant: true }
      - name: session
        side: lower
        service: rpcnet-session
        accessPoint: e.session
        selectors: []
      - name: switch
        side: lower
        service: rpcnet-packet
        accessPoint: e.switch
        selectors: []
    config:
      maxUnits: 255
      maxPorts: 200
      maxLength: 32768
      window: 112
      resendInterval: 1000
      requestTimeout: 10000
      node: 5
      nodes: [ a, b, c, d, e ]
      hosts: [ 1, 2, 3, 4, 5 ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-services, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-services } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-services, septet/volume: e }
      annotations: { septet/plan: hash-cdf5cd05 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/e } ]
      volumes:
        - { name: plan, configMap: { name: e-services } }
        - { name: data, persistentVolumeClaim: { claimName: e-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: e } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-session }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: session
    layer: rpcnet-session
    ports:
      - name: upper
        side: upper
        service: rpcnet-session
        accessPoint: e.session
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-packet
        accessPoint: e.switch
        selectors: []
    config: { disorder: 55, buffer: 512, statusTimeout: 3000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-session }
      annotations: { septet/plan: hash-9df10dcf }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-session } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-switch }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: switch
    layer: rpcnet-switch
    ports:
      - name: upper
        side: upper
        service: rpcnet-packet
        accessPoint: e.switch
        vacant: true
      - name: routing
        side: lower
        service: rpcnet-routing
        accessPoint: e.routing
        selectors: []
      - name: link
        side: lower
        service: rpcnet-link
        accessPoint: e.link
        selectors: []
    config: { node: 5, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-switch }
      annotations: { septet/plan: hash-dae2aa1b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-routing }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: routing
    layer: rpcnet-routing
    ports:
      - name: upper
        side: upper
        service: rpcnet-routing
        accessPoint: e.routing
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-link
        accessPoint: e.link
        selectors: []
    config: { node: 5, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-routing, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-routing } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-routing }
      annotations: { septet/plan: hash-94b47928 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-routing } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: e-link }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: e
    name: link
    layer: rpcnet-link
    ports:
      - name: upper
        side: upper
        service: rpcnet-link
        accessPoint: e.link
        vacant: true
      - { name: c-e, side: lower, service: physical, accessPoint: c-e.e-link }
      - { name: d-e, side: lower, service: physical, accessPoint: d-e.e-link }
    config:
      helloInterval: 1000
      linkTimeout: 5000
      probeInterval: 40
      queueLimit: 32768
      softwareLevel: 1
      node: 5
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: e-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: e-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: e-link }
      annotations: { septet/plan: hash-cbaf90b6 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: e-link } } ]
