# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: b-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-rfa-client }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: rfa-client
    layer: rfa-client
    ports:
      - { name: upper, side: upper, service: rfa, accessPoint: b.rfa-client, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: b.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      connectTimeout: 3000
      node: 2
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-rfa-client, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-rfa-client } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-rfa-client }
      annotations: { septet/plan: hash-d5a49c31 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-rfa-client } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-rfa-server }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: rfa-server
    layer: rfa-server
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: b.services, selectors: [] }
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
      node: 2
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-rfa-server, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-rfa-server } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-rfa-server, septet/volume: b }
      annotations: { septet/plan: hash-34ddb1fa }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/b } ]
      volumes:
        - { name: plan, configMap: { name: b-rfa-server } }
        - { name: data, persistentVolumeClaim: { claimName: b-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: b } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-services }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: services
    layer: rpcnet-services
    ports:
      - { name: upper, side: upper, service: rnam, accessPoint: b.services, vacant: true }
      - name: session
        side: lower
        service: rpcnet-session
        accessPoint: b.session
        selectors: []
      - name: switch
        side: lower
        service: rpcnet-packet
        accessPoint: b.switch
        selectors: []
    config:
      maxUnits: 255
      maxPorts: 200
      maxLength: 32768
      window: 112
      resendInterval: 1000
      requestTimeout: 10000
      node: 2
      nodes: [ a, b, c, d, e ]
      hosts: [ 1, 2, 3, 4, 5 ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-services, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-services } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-services, septet/volume: b }
      annotations: { septet/plan: hash-88805ba2 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/b } ]
      volumes:
        - { name: plan, configMap: { name: b-services } }
        - { name: data, persistentVolumeClaim: { claimName: b-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: b } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-session }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: session
    layer: rpcnet-session
    ports:
      - name: upper
        side: upper
        service: rpcnet-session
        accessPoint: b.session
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-packet
        accessPoint: b.switch
        selectors: []
    config: { disorder: 55, buffer: 512, statusTimeout: 3000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-session }
      annotations: { septet/plan: hash-9759e752 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-session } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-switch }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: switch
    layer: rpcnet-switch
    ports:
      - name: upper
        side: upper
        service: rpcnet-packet
        accessPoint: b.switch
        vacant: true
      - name: routing
        side: lower
        service: rpcnet-routing
        accessPoint: b.routing
        selectors: []
      - name: link
        side: lower
        service: rpcnet-link
        accessPoint: b.link
        selectors: []
    config: { node: 2, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-switch }
      annotations: { septet/plan: hash-4732c27e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-routing }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: routing
    layer: rpcnet-routing
    ports:
      - name: upper
        side: upper
        service: rpcnet-routing
        accessPoint: b.routing
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-link
        accessPoint: b.link
        selectors: []
    config: { node: 2, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-routing, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-routing } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-routing }
      annotations: { septet/plan: hash-d847a7aa }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-routing } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: b-link }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: b
    name: link
    layer: rpcnet-link
    ports:
      - name: upper
        side: upper
        service: rpcnet-link
        accessPoint: b.link
        vacant: true
      - { name: a-b, side: lower, service: physical, accessPoint: a-b.b-link }
      - { name: b-c, side: lower, service: physical, accessPoint: b-c.b-link }
    config:
      helloInterval: 1000
      linkTimeout: 5000
      probeInterval: 40
      queueLimit: 32768
      softwareLevel: 1
      node: 2
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: b-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: b-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: b-link }
      annotations: { septet/plan: hash-2ed5e337 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: b-link } } ]
