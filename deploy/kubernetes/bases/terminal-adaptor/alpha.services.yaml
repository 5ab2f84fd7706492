# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: alpha-adaptor }
data:
  plan.yaml: |
    version: 1
    network: terminal-adaptor
    host: alpha
    name: adaptor
    layer: adaptor
    ports:
      - name: upper
        side: upper
        service: adaptor
        accessPoint: alpha.adaptor
        vacant: true
      - { name: lower, side: lower, service: circuit, accessPoint: pbx.alpha-adaptor }
    config:
      exchange: true
      channel: 16
      hunt: true
      rate: '9600'
      format: 8N1
      maintenance: true
      flowControl: false
      checksParity: true
      sendsClock: false
      acceptsClock: false
      x30Alignment: false
      modem: false
      t1: 8000
      t2: 3000
      t3: 60000
      defaults: { rate: '9600', format: 8N1 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: alpha-adaptor, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: alpha-adaptor } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: alpha-adaptor }
      annotations: { septet/plan: hash-1310b172 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: alpha-adaptor } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: alpha-adaptor }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: alpha-adaptor }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: alpha-adaptor }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: alpha-adaptor } } }
