# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: a-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-rfa-client }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: rfa-client
    layer: rfa-client
    ports:
      - { name: upper, side: upper, service: rfa, accessPoint: a.rfa-client, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: a.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      connectTimeout: 3000
      node: 1
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-rfa-client, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-rfa-client } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-rfa-client }
      annotations: { septet/plan: hash-dbe41c4b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-rfa-client } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-rfa-server }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: rfa-server
    layer: rfa-server
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: a.services, selectors: [] }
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
      node: 1
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-rfa-server, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-rfa-server } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-rfa-server, septet/volume: a }
      annotations: { septet/plan: hash-d12e6e73 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/a } ]
      volumes:
        - { name: plan, configMap: { name: a-rfa-server } }
        - { name: data, persistentVolumeClaim: { claimName: a-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: a } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-spool }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: spool
    layer: rpcnet-spool
    ports:
      - { name: upper, side: upper, service: spool, accessPoint: a.spool, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: a.services, selectors: [] }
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
metadata: { name: a-spool, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-spool } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-spool, septet/volume: a }
      annotations: { septet/plan: hash-d96ba31d }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/a } ]
      volumes:
        - { name: plan, configMap: { name: a-spool } }
        - { name: data, persistentVolumeClaim: { claimName: a-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: a } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-services }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: services
    layer: rpcnet-services
    ports:
      - { name: upper, side: upper, service: rnam, accessPoint: a.services, vacant: true }
      - name: session
        side: lower
        service: rpcnet-session
        accessPoint: a.session
        selectors: []
      - name: switch
        side: lower
        service: rpcnet-packet
        accessPoint: a.switch
        selectors: []
    config:
      maxUnits: 255
      maxPorts: 200
      maxLength: 32768
      window: 112
      resendInterval: 1000
      requestTimeout: 10000
      node: 1
      nodes: [ a, b, c, d, e ]
      hosts: [ 1, 2, 3, 4, 5 ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-services, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-services } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-services, septet/volume: a }
      annotations: { septet/plan: hash-a6fd7fd1 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/a } ]
      volumes:
        - { name: plan, configMap: { name: a-services } }
        - { name: data, persistentVolumeClaim: { claimName: a-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: a } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-session }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: session
    layer: rpcnet-session
    ports:
      - name: upper
        side: upper
        service: rpcnet-session
        accessPoint: a.session
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-packet
        accessPoint: a.switch
        selectors: []
    config: { disorder: 55, buffer: 512, statusTimeout: 3000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-session }
      annotations: { septet/plan: hash-a972acdb }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-session } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-switch }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: switch
    layer: rpcnet-switch
    ports:
      - name: upper
        side: upper
        service: rpcnet-packet
        accessPoint: a.switch
        vacant: true
      - name: routing
        side: lower
        service: rpcnet-routing
        accessPoint: a.routing
        selectors: []
      - name: link
        side: lower
        service: rpcnet-link
        accessPoint: a.link
        selectors: []
    config: { node: 1, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-switch }
      annotations: { septet/plan: hash-c016c127 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-routing }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: routing
    layer: rpcnet-routing
    ports:
      - name: upper
        side: upper
        service: rpcnet-routing
        accessPoint: a.routing
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-link
        accessPoint: a.link
        selectors: []
    config: { node: 1, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-routing, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-routing } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-routing }
      annotations: { septet/plan: hash-a3778c80 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-routing } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: a-link }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: a
    name: link
    layer: rpcnet-link
    ports:
      - name: upper
        side: upper
        service: rpcnet-link
        accessPoint: a.link
        vacant: true
      - { name: a-b, side: lower, service: physical, accessPoint: a-b.a-link }
      - { name: a-d, side: lower, service: physical, accessPoint: a-d.a-link }
    config:
      helloInterval: 1000
      linkTimeout: 5000
      probeInterval: 40
      queueLimit: 32768
      softwareLevel: 1
      node: 1
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: a-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: a-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: a-link }
      annotations: { septet/plan: hash-4754e72a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: a-link } } ]
