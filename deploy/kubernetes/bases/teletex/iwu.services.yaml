# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-relay }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: relay
    layer: relay
    ports:
      - name: packet
        side: lower
        service: transport
        accessPoint: iwu.packet
        selectors: [ septet-relay ]
      - name: circuit
        side: lower
        service: transport
        accessPoint: iwu.circuit
        selectors: [ septet-relay ]
      - name: telephone
        side: lower
        service: transport
        accessPoint: iwu.telephone
        selectors: [ septet-relay ]
    config:
      hosts:
        - [ paris, packet ]
        - [ lyon, packet ]
        - [ bonn, circuit ]
        - [ berlin, circuit ]
        - [ oslo, telephone ]
        - [ bergen, telephone ]
      prefixes: []
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-relay, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-relay } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-relay }
      annotations: { septet/plan: hash-6863d0dc }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-relay } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-relay }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-relay }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-relay }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: iwu-relay } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-packet }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: packet
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: iwu.packet
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: iwu.x25 }
    config:
      blockSize: 2048
      recovery: false
      extensions: []
      retries: 0
      otherExtension: accept
      maxTsdu: 1048576
      t02: 45000
      t03: 6000
      t11: 45000
      relaying: { host: iwu, relays: [], beyond: [], neighbours: [ paris, lyon ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-packet, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-packet } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-packet }
      annotations: { septet/plan: hash-a15477a5 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-packet } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-packet }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-packet }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-packet }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: iwu-packet } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: iwu.x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: iwu.lapb }
    config:
      host: iwu
      address: '1008'
      switched: true
      directory:
        - [ paris, '1001' ]
        - [ lyon, '1002' ]
        - [ iwu, '1008' ]
        - [ oslo, '1006' ]
        - [ bergen, '1007' ]
        - [ iwu, '1008' ]
      permanent: {}
      profile:
        role: dte
        access: leased
        modulo: 8
        packetSize: 128
        window: 2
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
metadata: { name: iwu-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-x25 }
      annotations: { septet/plan: hash-3edb1ca9 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-lapb }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: lapb
    layer: lapb
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: iwu.lapb }
      - { name: lower, side: lower, service: physical, accessPoint: iwu-line.iwu-lapb }
    config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-lapb, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-lapb } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-lapb }
      annotations: { septet/plan: hash-9ea23dfc }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-lapb } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-circuit }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: circuit
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: iwu.circuit
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: iwu.t70-network }
    config:
      blockSize: 2048
      recovery: false
      extensions: []
      retries: 0
      otherExtension: accept
      maxTsdu: 1048576
      t02: 45000
      t03: 6000
      t11: 45000
      relaying: { host: iwu, relays: [], beyond: [], neighbours: [ bonn, berlin ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-circuit, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-circuit } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-circuit }
      annotations: { septet/plan: hash-97a87e2e }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-circuit } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-circuit }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-circuit }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-circuit }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: iwu-circuit } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-t70-network }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: t70-network
    layer: t70-network
    ports:
      - { name: upper, side: upper, service: network, accessPoint: iwu.t70-network }
      - { name: lower, side: lower, service: datalink, accessPoint: iwu.x75 }
    config: { blockSize: 2048 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-t70-network, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-t70-network } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-t70-network }
      annotations: { septet/plan: hash-edc2b344 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-t70-network } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-t70-network }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-t70-network }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-t70-network }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: iwu-t70-network } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: iwu.x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: iwu.x21 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-x75 }
      annotations: { septet/plan: hash-2f310a3a }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-x75 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: iwu-x75 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-x21 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: x21
    layer: x21
    ports:
      - { name: upper, side: upper, service: circuit, accessPoint: iwu.x21 }
      - { name: lower, side: lower, service: circuit, accessPoint: cspdn.iwu-x21 }
    config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-x21, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-x21 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-x21 }
      annotations: { septet/plan: hash-139b8367 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-x21 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-telephone }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: telephone
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: iwu.telephone
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: iwu.telephone-x25 }
    config:
      blockSize: 2048
      recovery: false
      extensions: []
      retries: 0
      otherExtension: accept
      maxTsdu: 1048576
      t02: 45000
      t03: 6000
      t11: 45000
      relaying: { host: iwu, relays: [], beyond: [], neighbours: [ oslo, bergen ] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-telephone, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-telephone } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-telephone }
      annotations: { septet/plan: hash-ee4635a1 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-telephone } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-telephone }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-telephone }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-telephone }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: iwu-telephone } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-telephone-x25 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: telephone-x25
    layer: x25
    ports:
      - { name: upper, side: upper, service: network, accessPoint: iwu.telephone-x25 }
      - { name: lower, side: lower, service: datalink, accessPoint: iwu.telephone-x75 }
    config:
      host: iwu
      address: '1008'
      directory:
        - [ oslo, '1006' ]
        - [ bergen, '1007' ]
        - [ iwu, '1008' ]
        - [ paris, '1001' ]
        - [ lyon, '1002' ]
        - [ iwu, '1008' ]
      permanent: {}
      profile:
        role: dte
        access: dialled
        modulo: 8
        packetSize: 128
        window: 2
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
metadata: { name: iwu-telephone-x25, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-telephone-x25 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-telephone-x25 }
      annotations: { septet/plan: hash-ba0ef79f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-telephone-x25 } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: iwu-telephone-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: iwu
    name: telephone-x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: iwu.telephone-x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: pstn.iwu-telephone-x75 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: iwu-telephone-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: iwu-telephone-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: iwu-telephone-x75 }
      annotations: { septet/plan: hash-66fe5a4c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: iwu-telephone-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: iwu-telephone-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: iwu-telephone-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: iwu-telephone-x75 }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: iwu-telephone-x75 } }
