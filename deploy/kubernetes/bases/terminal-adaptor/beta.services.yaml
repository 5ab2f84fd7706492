# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: beta-adaptor }
data:
  plan.yaml: |
    version: 1
    network: terminal-adaptor
    host: beta
    name: adaptor
    layer: adaptor
    ports:
      - name: upper
        side: upper
        service: adaptor
        accessPoint: beta.adaptor
        vacant: true
      - { name: lower, side: lower, service: circuit, accessPoint: pbx.beta-adaptor }
    config:
      exchange: true
      channel: 16
      hunt: true
      rate: '2400'
      format: '7E1'
      rates: [ '1200', '4800' ]
      formats: [ 8N1 ]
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
metadata: { name: beta-adaptor, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: beta-adaptor } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: beta-adaptor }
      annotations: { septet/plan: hash-13b4b5ac }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: beta-adaptor } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: beta-adaptor }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: beta-adaptor }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: beta-adaptor }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: beta-adaptor } } }
