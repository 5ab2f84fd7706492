# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: d-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-rfa-client }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: rfa-client
    layer: rfa-client
    ports:
      - { name: upper, side: upper, service: rfa, accessPoint: d.rfa-client, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: d.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      connectTimeout: 3000
      node: 4
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-rfa-client, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-rfa-client } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-rfa-client }
      annotations: { septet/plan: hash-277c45c9 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-rfa-client } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-rfa-server }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: rfa-server
    layer: rfa-server
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: d.services, selectors: [] }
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
      node: 4
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-rfa-server, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-rfa-server } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-rfa-server, septet/volume: d }
      annotations: { septet/plan: hash-a297759c }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/d } ]
      volumes:
        - { name: plan, configMap: { name: d-rfa-server } }
        - { name: data, persistentVolumeClaim: { claimName: d-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: d } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-services }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: services
    layer: rpcnet-services
    ports:
      - { name: upper, side: upper, service: rnam, accessPoint: d.services, vacant: true }
      - name: session
        side: lower
        service: rpcnet-session
        accessPoint: d.session
        selectors: []
      - name: switch
        side: lower
        service: rpcnet-packet
        accessPoint: d.switch
        selectors: []
    config:
      maxUnits: 255
      maxPorts: 200
      maxLength: 32768
      window: 112
      resendInterval: 1000
      requestTimeout: 10000
      node: 4
      nodes: [ a, b, c, d, e ]
      hosts: [ 1, 2, 3, 4, 5 ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-services, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-services } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-services, septet/volume: d }
      annotations: { septet/plan: hash-c92b6a30 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/d } ]
      volumes:
        - { name: plan, configMap: { name: d-services } }
        - { name: data, persistentVolumeClaim: { claimName: d-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: d } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-session }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: session
    layer: rpcnet-session
    ports:
      - name: upper
        side: upper
        service: rpcnet-session
        accessPoint: d.session
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-packet
        accessPoint: d.switch
        selectors: []
    config: { disorder: 55, buffer: 512, statusTimeout: 3000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-session }
      annotations: { septet/plan: hash-4c4f8ec0 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-session } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-switch }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: switch
    layer: rpcnet-switch
    ports:
      - name: upper
        side: upper
        service: rpcnet-packet
        accessPoint: d.switch
        vacant: true
      - name: routing
        side: lower
        service: rpcnet-routing
        accessPoint: d.routing
        selectors: []
      - name: link
        side: lower
        service: rpcnet-link
        accessPoint: d.link
        selectors: []
    config: { node: 4, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-switch }
      annotations: { septet/plan: hash-27233468 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-routing }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: routing
    layer: rpcnet-routing
    ports:
      - name: upper
        side: upper
        service: rpcnet-routing
        accessPoint: d.routing
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-link
        accessPoint: d.link
        selectors: []
    config: { node: 4, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-routing, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-routing } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-routing }
      annotations: { septet/plan: hash-1ffd0b5e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-routing } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: d-link }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: d
    name: link
    layer: rpcnet-link
    ports:
      - name: upper
        side: upper
        service: rpcnet-link
        accessPoint: d.link
        vacant: true
      - { name: a-d, side: lower, service: physical, accessPoint: a-d.d-link }
      - { name: c-d, side: lower, service: physical, accessPoint: c-d.d-link }
      - { name: d-e, side: lower, service: physical, accessPoint: d-e.d-link }
    config:
      helloInterval: 1000
      linkTimeout: 5000
      probeInterval: 40
      queueLimit: 32768
      softwareLevel: 1
      node: 4
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: d-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: d-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: d-link }
      annotations: { septet/plan: hash-3aaa7b55 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: d-link } } ]
