# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: berlin-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: berlin
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: berlin.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: berlin.t70-network }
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
      relaying:
        host: berlin
        relays: [ iwu ]
        beyond: [ [ paris, iwu ], [ lyon, iwu ], [ oslo, iwu ], [ bergen, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: berlin-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: berlin-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: berlin-t70 }
      annotations: { septet/plan: hash-2be9e95f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: berlin-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: berlin-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: berlin-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: berlin-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: berlin-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: berlin-t70-network }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: berlin
    name: t70-network
    layer: t70-network
    ports:
      - { name: upper, side: upper, service: network, accessPoint: berlin.t70-network }
      - { name: lower, side: lower, service: datalink, accessPoint: berlin.x75 }
    config: { blockSize: 2048 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: berlin-t70-network, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: berlin-t70-network } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: berlin-t70-network }
      annotations: { septet/plan: hash-513573f }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: berlin-t70-network } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: berlin-t70-network }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: berlin-t70-network }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: berlin-t70-network }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: berlin-t70-network } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: berlin-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: berlin
    name: x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: berlin.x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: berlin.x21 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: berlin-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: berlin-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: berlin-x75 }
      annotations: { septet/plan: hash-846c7383 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: berlin-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: berlin-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: berlin-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: berlin-x75 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: berlin-x75 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: berlin-x21 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: berlin
    name: x21
    layer: x21
    ports:
      - { name: upper, side: upper, service: circuit, accessPoint: berlin.x21 }
      - { name: lower, side: lower, service: circuit, accessPoint: cspdn.berlin-x21 }
    config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: berlin-x21, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: berlin-x21 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: berlin-x21 }
      annotations: { septet/plan: hash-fae19950 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: berlin-x21 } } ]
