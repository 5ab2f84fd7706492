# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-transport }
data:
  plan.yaml: |
    version: 1
    network: rfc1006
    host: beta
    name: transport
    layer: transport
    ports:
      - name: upper
        side: upper
        service: transport
        accessPoint: beta.transport
        vacant: true
      - { name: lower, side: lower, service: network, accessPoint: beta.tcp }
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
      network: tcp
      preferredClass: 0
      acceptedClasses: [ 0, 2 ]
      proposedTpduSize: 1024
      largestTpduSize: 65531
      flowControl: false
      t1: 500
      ts2: 2000
      inactivityTime: 240000
      referenceTime: 32100
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-transport }
      annotations: { septet/plan: hash-b6da8dae }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-transport }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: beta-transport } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-tcp }
data:
  plan.yaml: |
    version: 1
    network: rfc1006
    host: beta
    name: tcp
    layer: tcp
    ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ]
    config:
      maxConnections: 1024
      timeout: 20000
      listen: { host: 127.0.0.1, port: 0 }
      podPort: 10102
      peers: [ { name: alpha, service: tcp }, { name: beta, service: tcp } ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: beta-tcp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-tcp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-tcp, septet/edge: 'true' }
      annotations: { septet/plan: hash-cbb6f1ff }
    spec:
      containers:
        - name: service
          ports: [ { name: rfc1006, containerPort: 10102, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: beta-tcp } } ]
---
apiVersion: v1
kind: Service
metadata: { name: beta-tcp }
spec:
  selector: { app.kubernetes.io/name: beta-tcp }
  ports: [ { name: rfc1006, port: 10102, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: beta-tcp }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: beta-tcp } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 10102, protocol: TCP } ] } ]
