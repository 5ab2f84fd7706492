# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-mms }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: mms
    layer: mms
    ports:
      - { name: upper, side: upper, service: mms, accessPoint: ied.mms, vacant: true }
      - { name: lower, side: lower, service: acse, accessPoint: ied.acse }
    config:
      timeout: 10000
      pduSize: 65000
      strict: false
      device:
        identity: { vendor: Septet, model: Feeder bay, revision: '1.0' }
        values:
          - [ Bay1/LLN0$DC$NamPlt$vendor, Septet ]
          - [ Bay1/LLN0$DC$NamPlt$d, Feeder 1 ]
          - [ Bay1/MMXU1$MX$Hz$mag$f, '49.98' ]
          - [ Bay1/MMXU1$MX$TotW$mag$f, '1250.5' ]
          - [ Bay1/XCBR1$ST$Pos$stVal, '10' ]
          - [ Bay1/XCBR1$ST$OpCnt$stVal, '17' ]
          - [ Bay1/PTOC1$SP$StrVal$setMag$f, '400' ]
          - [ Bay1/PTOC1$SP$OpDlTmms$setVal, '250' ]
        readOnly: [ Bay1/LLN0$DC$NamPlt$vendor ]
        lists:
          - [ Bay1/LLN0$Measurements, [ Bay1/MMXU1$MX$Hz, Bay1/MMXU1$MX$TotW ] ]
          - [ Bay1/LLN0$Events, [ Bay1/XCBR1$ST$Pos ] ]
        controls: [ Bay1/LLN0$RP$Measurements01, Bay1/LLN0$RP$Measurements02, Bay1/LLN0$RP$Events01, Bay1/LLN0$BR$Events01 ]
        files:
          - [
              events.txt,
              'Breaker closed

                '
            ]
        layouts:
          - [ [ vendor, visibleString, -255 ], [ d, visibleString, -255 ] ]
          - [ [ NamPlt, structure, 0, 0 ] ]
          - [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Measurements ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '5000' ], [ GI, boolean, 0 ] ]
          - [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ Resv, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100010' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 8 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ] ]
          - [ [ Measurements01, structure, 0, 2 ], [ Measurements02, structure, 0, 2 ], [ Events01, structure, 0, 3 ] ]
          - [ [ RptID, visibleString, -129, '' ], [ RptEna, boolean, 0 ], [ DatSet, visibleString, -129, Bay1/LLN0$Events ], [ ConfRev, unsigned, 32, '1' ], [ OptFlds, bitString, -10, '0111100110' ], [ BufTm, unsigned, 32, '0' ], [ SqNum, unsigned, 16 ], [ TrgOps, bitString, -6, '011011' ], [ IntgPd, unsigned, 32, '0' ], [ GI, boolean, 0 ], [ PurgeBuf, boolean, 0 ], [ EntryID, octetString, 8 ], [ TimeofEntry, binaryTime, 6 ] ]
          - [ [ Events01, structure, 0, 5 ] ]
          - [ [ DC, structure, 0, 1 ], [ RP, structure, 0, 4 ], [ BR, structure, 0, 6 ] ]
          - [ [ f, float32, 0 ] ]
          - [ [ mag, structure, 0, 8 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ]
          - [ [ Hz, structure, 0, 9 ], [ TotW, structure, 0, 9 ] ]
          - [ [ MX, structure, 0, 10 ] ]
          - [ [ stVal, bitString, 2 ], [ q, bitString, 13 ], [ t, utcTime, 0 ] ]
          - [ [ stVal, integer, 32 ] ]
          - [ [ Pos, structure, 0, 12 ], [ OpCnt, structure, 0, 13 ] ]
          - [ [ ST, structure, 0, 14 ] ]
          - [ [ setMag, structure, 0, 8 ] ]
          - [ [ setVal, integer, 32 ] ]
          - [ [ StrVal, structure, 0, 16 ], [ OpDlTmms, structure, 0, 17 ] ]
          - [ [ SP, structure, 0, 18 ] ]
          - [ [ LLN0, structure, 0, 7 ], [ MMXU1, structure, 0, 11 ], [ XCBR1, structure, 0, 15 ], [ PTOC1, structure, 0, 19 ] ]
          - [ [ Bay1, structure, 0, 20 ] ]
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-mms, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-mms } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-mms }
      annotations: { septet/plan: hash-96b59fd3 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-mms } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-mms }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-mms }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-mms }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ied-mms } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-acse }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: acse
    layer: acse
    ports:
      - { name: upper, side: upper, service: acse, accessPoint: ied.acse }
      - name: lower
        side: lower
        service: iso-presentation
        accessPoint: ied.iso-presentation
    config:
      apTitle: 1.1.1.999.1
      aeQualifier: 12
      callingApTitle: 1.1.1.999
      callingAeQualifier: 12
      strict: false
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-acse, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-acse } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-acse }
      annotations: { septet/plan: hash-48eb9abb }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-acse } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-acse }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-acse }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-acse }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ied-acse } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-iso-presentation }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: iso-presentation
    layer: iso-presentation
    ports:
      - name: upper
        side: upper
        service: iso-presentation
        accessPoint: ied.iso-presentation
      - { name: lower, side: lower, service: iso-session, accessPoint: ied.iso-session }
    config: { selector: '00000001', strict: false }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-iso-presentation, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-iso-presentation } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-iso-presentation }
      annotations: { septet/plan: hash-6c321cfa }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-iso-presentation } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-iso-presentation }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-iso-presentation }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-iso-presentation }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: ied-iso-presentation } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-iso-session }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: iso-session
    layer: iso-session
    ports:
      - { name: upper, side: upper, service: iso-session, accessPoint: ied.iso-session }
      - { name: lower, side: lower, service: transport, accessPoint: ied.transport }
    config:
      tsap: '0001'
      selector: '0001'
      strict: false
      tsduSize: 0
      maxSsduSize: 4194304
      timeout: 30000
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-iso-session, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-iso-session } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-iso-session }
      annotations: { septet/plan: hash-d0b0269d }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-iso-session } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-iso-session }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-iso-session }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-iso-session }
spec:
  maxUnavailable: 1
  selector: { matchLabels: { app.kubernetes.io/name: ied-iso-session } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-transport }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: transport
    layer: transport
    ports:
      - { name: upper, side: upper, service: transport, accessPoint: ied.transport }
      - { name: lower, side: lower, service: datagram, accessPoint: ied.clnp }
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
      network: connectionless
      preferredClass: 4
      acceptedClasses: [ 4 ]
      proposedTpduSize: 8192
      largestTpduSize: 65531
      flowControl: true
      t1: 500
      ts2: 60000
      inactivityTime: 240000
      referenceTime: 32100
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-transport, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-transport } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-transport }
      annotations: { septet/plan: hash-20ca1ed8 }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-transport } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-transport }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-transport }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-transport }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ied-transport } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-clnp }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: clnp
    layer: clnp
    ports:
      - { name: upper, side: upper, service: datagram, accessPoint: ied.clnp }
      - { name: link, side: lower, service: link, accessPoint: ied.link }
    config:
      host: ied
      address: 49.0001.0000.0000.0002.21
      peers:
        - name: scada
          address: 49.0001.0000.0000.0001.21
          nextHop: { port: link, station: 02:00:00:00:00:01 }
      routes: []
      forward: false
      subset: full
      lifetime: 30
      checksum: true
      errorReports: true
      maxPduSize: 1497
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-clnp, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-clnp } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-clnp }
      annotations: { septet/plan: hash-b58edb3c }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-clnp } } ]
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata: { name: ied-clnp }
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: ied-clnp }
  maxReplicas: 6
  metrics:
    - type: Resource
      resource: { name: cpu, target: { type: AverageValue, averageValue: 600m } }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata: { name: ied-clnp }
spec: { maxUnavailable: 1, selector: { matchLabels: { app.kubernetes.io/name: ied-clnp } } }
---
apiVersion: v1
kind: ConfigMap
metadata: { name: ied-link }
data:
  plan.yaml: |
    version: 1
    network: substation
    host: ied
    name: link
    layer: link
    ports:
      - { name: upper, side: upper, service: link, accessPoint: ied.link }
      - { name: lower, side: lower, service: physical, accessPoint: lan.ied-link }
    config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ied-link, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: ied-link } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: ied-link }
      annotations: { septet/plan: hash-f535851b }
    spec:
      containers: [ { name: service } ]
      volumes: [ { name: plan, configMap: { name: ied-link } } ]
