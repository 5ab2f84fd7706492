# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: bonn-t70 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bonn
    name: t70
    layer: t70
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: bonn.t70
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: bonn.t70-network }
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
        host: bonn
        relays: [ iwu ]
        beyond: [ [ paris, iwu ], [ lyon, iwu ], [ oslo, iwu ], [ bergen, iwu ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bonn-t70, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bonn-t70 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bonn-t70 }
      annotations: { septet/plan: hash-d678e175 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bonn-t70 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bonn-t70 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bonn-t70 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bonn-t70 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bonn-t70 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bonn-t70-network }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bonn
    name: t70-network
    layer: t70-network
    ports:
      - { name: upper, side: upper, service: network, accessPoint: bonn.t70-network }
      - { name: lower, side: lower, service: datalink, accessPoint: bonn.x75 }
    config: { blockSize: 2048 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bonn-t70-network, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bonn-t70-network } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bonn-t70-network }
      annotations: { septet/plan: hash-f3382e54 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bonn-t70-network } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bonn-t70-network }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bonn-t70-network }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bonn-t70-network }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: bonn-t70-network } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bonn-x75 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bonn
    name: x75
    layer: x75
    ports:
      - { name: upper, side: upper, service: datalink, accessPoint: bonn.x75 }
      - { name: lower, side: lower, service: circuit, accessPoint: bonn.x21 }
    config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bonn-x75, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bonn-x75 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bonn-x75 }
      annotations: { septet/plan: hash-ed87b29c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bonn-x75 } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: bonn-x75 }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: bonn-x75 }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: bonn-x75 }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: bonn-x75 } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: bonn-x21 }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: bonn
    name: x21
    layer: x21
    ports:
      - { name: upper, side: upper, service: circuit, accessPoint: bonn.x21 }
      - { name: lower, side: lower, service: circuit, accessPoint: cspdn.bonn-x21 }
    config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: bonn-x21, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: bonn-x21 } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: bonn-x21 }
      annotations: { septet/plan: hash-939859cf }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: bonn-x21 } } ]
