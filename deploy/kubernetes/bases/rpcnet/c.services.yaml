# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: PersistentVolumeClaim
metadata: { name: c-data }
spec: { accessModes: [ ReadWriteOnce ], resources: { requests: { storage: 2Gi } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-rfa-client }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: rfa-client
    layer: rfa-client
    ports:
      - { name: upper, side: upper, service: rfa, accessPoint: c.rfa-client, vacant: true }
      - { name: lower, side: lower, service: rnam, accessPoint: c.services, selectors: [] }
    config:
      maxMessage: 65535
      statusTimeout: 2000
      retryInterval: 1000
      restartTimeout: 60000
      connectTimeout: 3000
      node: 3
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-rfa-client, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-rfa-client } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-rfa-client }
      annotations: { septet/plan: hash-c72e14c7 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-rfa-client } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-rfa-server }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: rfa-server
    layer: rfa-server
    ports:
      - { name: lower, side: lower, service: rnam, accessPoint: c.services, selectors: [] }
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
      node: 3
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-rfa-server, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-rfa-server } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-rfa-server, septet/volume: c }
      annotations: { septet/plan: hash-3f4e2315 }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/c } ]
      volumes:
        - { name: plan, configMap: { name: c-rfa-server } }
        - { name: data, persistentVolumeClaim: { claimName: c-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: c } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-services }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: services
    layer: rpcnet-services
    ports:
      - { name: upper, side: upper, service: rnam, accessPoint: c.services, vacant: true }
      - name: session
        side: lower
        service: rpcnet-session
        accessPoint: c.session
        selectors: []
      - name: switch
        side: lower
        service: rpcnet-packet
        accessPoint: c.switch
        selectors: []
    config:
      maxUnits: 255
      maxPorts: 200
      maxLength: 32768
      window: 112
      resendInterval: 1000
      requestTimeout: 10000
      node: 3
      nodes: [ a, b, c, d, e ]
      hosts: [ 1, 2, 3, 4, 5 ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-services, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-services } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-services, septet/volume: c }
      annotations: { septet/plan: hash-f541b08f }
    spec:
      containers:
        - name: service
          env: [ { name: SEPTET_SUCCESSOR_SECONDS, value: '10' } ]
          volumeMounts: [ { name: data, mountPath: /data/c } ]
      volumes:
        - { name: plan, configMap: { name: c-services } }
        - { name: data, persistentVolumeClaim: { claimName: c-data } }
      affinity:
        podAffinity:
          preferredDuringSchedulingIgnoredDuringExecution:
            - weight: 100
              podAffinityTerm:
                topologyKey: kubernetes.io/hostname
                labelSelector: { matchLabels: { septet/volume: c } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-session }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: session
    layer: rpcnet-session
    ports:
      - name: upper
        side: upper
        service: rpcnet-session
        accessPoint: c.session
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-packet
        accessPoint: c.switch
        selectors: []
    config: { disorder: 55, buffer: 512, statusTimeout: 3000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-session }
      annotations: { septet/plan: hash-6272c019 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-session } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-switch }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: switch
    layer: rpcnet-switch
    ports:
      - name: upper
        side: upper
        service: rpcnet-packet
        accessPoint: c.switch
        vacant: true
      - name: routing
        side: lower
        service: rpcnet-routing
        accessPoint: c.routing
        selectors: []
      - name: link
        side: lower
        service: rpcnet-link
        accessPoint: c.link
        selectors: []
    config: { node: 3, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-switch, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-switch } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-switch }
      annotations: { septet/plan: hash-9fd74f69 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-switch } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-routing }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: routing
    layer: rpcnet-routing
    ports:
      - name: upper
        side: upper
        service: rpcnet-routing
        accessPoint: c.routing
        vacant: true
      - name: lower
        side: lower
        service: rpcnet-link
        accessPoint: c.link
        selectors: []
    config: { node: 3, nodes: [ a, b, c, d, e ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-routing, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-routing } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-routing }
      annotations: { septet/plan: hash-b8f68398 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-routing } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: c-link }
data:
  plan.yaml: |
    version: 1
    network: rpcnet
    host: c
    name: link
    layer: rpcnet-link
    ports:
      - name: upper
        side: upper
        service: rpcnet-link
        accessPoint: c.link
        vacant: true
      - { name: b-c, side: lower, service: physical, accessPoint: b-c.c-link }
      - { name: c-d, side: lower, service: physical, accessPoint: c-d.c-link }
      - { name: c-e, side: lower, service: physical, accessPoint: c-e.c-link }
    config:
      helloInterval: 1000
      linkTimeout: 5000
      probeInterval: 40
      queueLimit: 32768
      softwareLevel: 1
      node: 3
      nodes: [ a, b, c, d, e ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: c-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: c-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: c-link }
      annotations: { septet/plan: hash-7bad92a3 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: c-link } } ]
