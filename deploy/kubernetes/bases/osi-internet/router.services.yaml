# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: router-clnp }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: router
    name: clnp
    layer: clnp
    ports:
      - name: upper
        side: upper
        service: datagram
        accessPoint: router.clnp
        vacant: true
      - { name: west, side: lower, service: link, accessPoint: router.west }
      - { name: east, side: lower, service: link, accessPoint: router.east }
    config:
      host: router
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: alpha
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: west, station: 02:00:00:00:00:01 }
        - name: beta
          address: 49.0001.0000.0000.0003.21
          nextHop: { port: east, station: 02:00:00:00:00:03 }
      routes: []
      forward: true
      subset: full
      lifetime: 30
      checksum: true
      errorReports: true
      maxPduSize: 1024
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-clnp }
      annotations: { septet/plan: hash-8c1e4a41 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: router-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: router-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: router-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: router-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-west }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: router
    name: west
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: router.west }
      - { name: lower, side: lower, service: physical, accessPoint: west.router-west }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-west, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-west } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-west }
      annotations: { septet/plan: hash-b1ab54c4 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-west } } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: router-east }
data:
  plan.yaml: |
    version: 1
    network: osi-internet
    host: router
    name: east
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: router.east }
      - { name: lower, side: lower, service: physical, accessPoint: east.router-east }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:01:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: router-east, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: router-east } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: router-east }
      annotations: { septet/plan: hash-8f4b57a5 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: router-east } } ]
