# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: line-processor
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: line-processor
        network: line-processor
        description: An alpha and a graphics Line Processor, each on a 9600 baud line to an editor.
        hosts:
          - { name: tenex-a, stack: [ line-processor-host ] }
          - { name: desk, stack: [ line-processor ] }
          - { name: tenex-b, stack: [ line-processor-host ] }
          - { name: studio, stack: [ line-processor ] }
        media:
          - { name: line-a, kind: line, layer: line, stations: [ tenex-a/line-processor-host, desk/line-processor ] }
          - { name: line-b, kind: line, layer: line, stations: [ tenex-b/line-processor-host, studio/line-processor ] }
        services:
          - { version: 1, network: line-processor, host: tenex-a, name: line-processor-host, layer: line-processor-host, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-a.tenex-a-line-processor-host } ], config: { text: [ Point with the mouse., Type with the keyboard or the keyset. ] }, replicas: 1, over: [ line-a ], listeners: [], traits: { summary: 'The main computer of a Line Processor, with a point-and-type editor (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: desk, name: line-processor, layer: line-processor, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-a.desk-line-processor } ], config: { model: alpha, tube: 4014, display: 3, columns: 80, rows: 24, baud: 9600, delay: 0, printerBaud: 1200, escortAll: false, strictPadding: false }, replicas: 1, over: [ line-a ], listeners: [], traits: { summary: 'A Line Processor with display, keyboard, mouse, keyset, and a printer or storage tube (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: tenex-b, name: line-processor-host, layer: line-processor-host, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-b.tenex-b-line-processor-host } ], config: { text: [ The left button draws on the tube., The right button lifts the pen. ] }, replicas: 1, over: [ line-b ], listeners: [], traits: { summary: 'The main computer of a Line Processor, with a point-and-type editor (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: studio, name: line-processor, layer: line-processor, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-b.studio-line-processor } ], config: { model: graphics, tube: 4014, display: 3, columns: 80, rows: 24, baud: 9600, delay: 0, printerBaud: 1200, escortAll: false, strictPadding: false }, replicas: 1, over: [ line-b ], listeners: [], traits: { summary: 'A Line Processor with display, keyboard, mouse, keyset, and a printer or storage tube (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: line-a, name: line, layer: line, ports: [ { name: tenex-a-line-processor-host, side: upper, service: physical, accessPoint: line-a.tenex-a-line-processor-host }, { name: desk-line-processor, side: upper, service: physical, accessPoint: line-a.desk-line-processor } ], config: { bitRate: 9600, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
          - { version: 1, network: line-processor, host: line-b, name: line, layer: line, ports: [ { name: tenex-b-line-processor-host, side: upper, service: physical, accessPoint: line-b.tenex-b-line-processor-host }, { name: studio-line-processor, side: upper, service: physical, accessPoint: line-b.studio-line-processor } ], config: { bitRate: 9600, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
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
      annotations: { septet/plan: hash-ade95d2b }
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
    network: line-processor
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: line-processor
        network: line-processor
        description: An alpha and a graphics Line Processor, each on a 9600 baud line to an editor.
        hosts:
          - { name: tenex-a, stack: [ line-processor-host ] }
          - { name: desk, stack: [ line-processor ] }
          - { name: tenex-b, stack: [ line-processor-host ] }
          - { name: studio, stack: [ line-processor ] }
        media:
          - { name: line-a, kind: line, layer: line, stations: [ tenex-a/line-processor-host, desk/line-processor ] }
          - { name: line-b, kind: line, layer: line, stations: [ tenex-b/line-processor-host, studio/line-processor ] }
        services:
          - { version: 1, network: line-processor, host: tenex-a, name: line-processor-host, layer: line-processor-host, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-a.tenex-a-line-processor-host } ], config: { text: [ Point with the mouse., Type with the keyboard or the keyset. ] }, replicas: 1, over: [ line-a ], listeners: [], traits: { summary: 'The main computer of a Line Processor, with a point-and-type editor (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: desk, name: line-processor, layer: line-processor, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-a.desk-line-processor } ], config: { model: alpha, tube: 4014, display: 3, columns: 80, rows: 24, baud: 9600, delay: 0, printerBaud: 1200, escortAll: false, strictPadding: false }, replicas: 1, over: [ line-a ], listeners: [], traits: { summary: 'A Line Processor with display, keyboard, mouse, keyset, and a printer or storage tube (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: tenex-b, name: line-processor-host, layer: line-processor-host, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-b.tenex-b-line-processor-host } ], config: { text: [ The left button draws on the tube., The right button lifts the pen. ] }, replicas: 1, over: [ line-b ], listeners: [], traits: { summary: 'The main computer of a Line Processor, with a point-and-type editor (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: studio, name: line-processor, layer: line-processor, ports: [ { name: lower, side: lower, service: physical, accessPoint: line-b.studio-line-processor } ], config: { model: graphics, tube: 4014, display: 3, columns: 80, rows: 24, baud: 9600, delay: 0, printerBaud: 1200, escortAll: false, strictPadding: false }, replicas: 1, over: [ line-b ], listeners: [], traits: { summary: 'A Line Processor with display, keyboard, mouse, keyset, and a printer or storage tube (SRI-ARC)', scope: entity, protocol: line-processor } }
          - { version: 1, network: line-processor, host: line-a, name: line, layer: line, ports: [ { name: tenex-a-line-processor-host, side: upper, service: physical, accessPoint: line-a.tenex-a-line-processor-host }, { name: desk-line-processor, side: upper, service: physical, accessPoint: line-a.desk-line-processor } ], config: { bitRate: 9600, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
          - { version: 1, network: line-processor, host: line-b, name: line, layer: line, ports: [ { name: tenex-b-line-processor-host, side: upper, service: physical, accessPoint: line-b.tenex-b-line-processor-host }, { name: studio-line-processor, side: upper, service: physical, accessPoint: line-b.studio-line-processor } ], config: { bitRate: 9600, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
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
      annotations: { septet/plan: hash-d463ca2a }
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
