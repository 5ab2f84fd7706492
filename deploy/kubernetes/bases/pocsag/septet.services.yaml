# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: pocsag
        network: pocsag
        description: A paging transmitter, a radio channel with bit errors, two pagers and a monitor.
        hosts:
          - { name: base, stack: [ pocsag-transmitter ] }
          - { name: pager-a, stack: [ pocsag-pager ] }
          - { name: pager-b, stack: [ pocsag-pager ] }
          - { name: monitor, stack: [ pocsag-pager ] }
        media:
          - { name: air, kind: medium, layer: broadcast, stations: [ base/pocsag-transmitter, pager-a/pocsag-pager, pager-b/pocsag-pager, monitor/pocsag-pager ] }
        services:
          - { version: 1, network: pocsag, host: base, name: pocsag-transmitter, layer: pocsag-transmitter, ports: [ { name: upper, side: upper, service: paging, accessPoint: base.pocsag-transmitter, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.base-pocsag-transmitter } ], config: { baud: 1200, characterSet: international, queue: 1000 }, replicas: 1, over: [ air ], listeners: [], traits: { summary: A paging transmitter that queues calls and packs them into batches (CCIR 584), scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: pager-a, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: pager-a.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.pager-a-pocsag-pager } ], config: { addresses: [ 1234567 ], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: pager-b, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: pager-b.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.pager-b-pocsag-pager } ], config: { addresses: [ 8, 1000 ], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: monitor, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: monitor.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.monitor-pocsag-pager } ], config: { addresses: [], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: air, name: broadcast, layer: broadcast, ports: [ { name: base-pocsag-transmitter, side: upper, service: bitstream, accessPoint: air.base-pocsag-transmitter }, { name: pager-a-pocsag-pager, side: upper, service: bitstream, accessPoint: air.pager-a-pocsag-pager }, { name: pager-b-pocsag-pager, side: upper, service: bitstream, accessPoint: air.pager-b-pocsag-pager }, { name: monitor-pocsag-pager, side: upper, service: bitstream, accessPoint: air.monitor-pocsag-pager } ], config: { corruption: 0.0005, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
      listen: { host: 0.0.0.0, port: 50051 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-gateway, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-gateway } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: septet-gateway }
      annotations: { septet/plan: hash-c17cb775 }
    spec:
      containers:
        - name: service
          ports: [ { name: grpc, containerPort: 50051, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: septet-gateway } } ]
---
apiVersion: v1
kind: Service
metadata: { name: septet-gateway }
spec:
  selector: { app.kubernetes.io/name: septet-gateway }
  ports: [ { name: grpc, port: 50051, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-gateway }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-gateway } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 50051, protocol: TCP } ] } ]
---
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-console }
data:
  plan.yaml: |
    version: 1
    network: pocsag
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: pocsag
        network: pocsag
        description: A paging transmitter, a radio channel with bit errors, two pagers and a monitor.
        hosts:
          - { name: base, stack: [ pocsag-transmitter ] }
          - { name: pager-a, stack: [ pocsag-pager ] }
          - { name: pager-b, stack: [ pocsag-pager ] }
          - { name: monitor, stack: [ pocsag-pager ] }
        media:
          - { name: air, kind: medium, layer: broadcast, stations: [ base/pocsag-transmitter, pager-a/pocsag-pager, pager-b/pocsag-pager, monitor/pocsag-pager ] }
        services:
          - { version: 1, network: pocsag, host: base, name: pocsag-transmitter, layer: pocsag-transmitter, ports: [ { name: upper, side: upper, service: paging, accessPoint: base.pocsag-transmitter, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.base-pocsag-transmitter } ], config: { baud: 1200, characterSet: international, queue: 1000 }, replicas: 1, over: [ air ], listeners: [], traits: { summary: A paging transmitter that queues calls and packs them into batches (CCIR 584), scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: pager-a, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: pager-a.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.pager-a-pocsag-pager } ], config: { addresses: [ 1234567 ], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: pager-b, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: pager-b.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.pager-b-pocsag-pager } ], config: { addresses: [ 8, 1000 ], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: monitor, name: pocsag-pager, layer: pocsag-pager, ports: [ { name: upper, side: upper, service: pager, accessPoint: monitor.pocsag-pager, vacant: true }, { name: lower, side: lower, service: bitstream, accessPoint: air.monitor-pocsag-pager } ], config: { addresses: [], characterSet: international }, replicas: 1, over: [ air ], listeners: [], traits: { summary: 'A pager, or a monitor of all pages (CCIR 584)', scope: entity, protocol: pocsag } }
          - { version: 1, network: pocsag, host: air, name: broadcast, layer: broadcast, ports: [ { name: base-pocsag-transmitter, side: upper, service: bitstream, accessPoint: air.base-pocsag-transmitter }, { name: pager-a-pocsag-pager, side: upper, service: bitstream, accessPoint: air.pager-a-pocsag-pager }, { name: pager-b-pocsag-pager, side: upper, service: bitstream, accessPoint: air.pager-b-pocsag-pager }, { name: monitor-pocsag-pager, side: upper, service: bitstream, accessPoint: air.monitor-pocsag-pager } ], config: { corruption: 0.0005, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
      listen: { host: 0.0.0.0, port: 8080 }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: septet-console, labels: { app.kubernetes.io/component: service } }
spec:
  selector: { matchLabels: { app.kubernetes.io/name: septet-console } }
  template:
    metadata:
      labels: { app.kubernetes.io/name: septet-console }
      annotations: { septet/plan: hash-36259478 }
    spec:
      containers:
        - name: service
          env: [ { name: TMPDIR, value: /dev/shm } ]
          ports: [ { name: http, containerPort: 8080, protocol: TCP } ]
          lifecycle: { preStop: { sleep: { seconds: 5 } } }
      volumes: [ { name: plan, configMap: { name: septet-console } } ]
---
apiVersion: v1
kind: Service
metadata: { name: septet-console }
spec:
  selector: { app.kubernetes.io/name: septet-console }
  ports: [ { name: http, port: 8080, protocol: TCP } ]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata: { name: septet-console }
spec:
  podSelector: { matchLabels: { app.kubernetes.io/name: septet-console } }
  policyTypes: [ Ingress ]
  ingress: [ { ports: [ { port: 8080, protocol: TCP } ] } ]
