# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: terminal-adaptor
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: terminal-adaptor
        network: terminal-adaptor
        description: Terminal adaptors that agree on rate and character format in band, and one that cannot.
        hosts:
          - { name: alpha, stack: [ adaptor ] }
          - { name: beta, stack: [ adaptor ] }
          - { name: gamma, stack: [ adaptor ] }
        media:
          - { name: pbx, kind: medium, layer: exchange, stations: [ alpha/adaptor, beta/adaptor, gamma/adaptor ] }
        services:
          - { version: 1, network: terminal-adaptor, host: alpha, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: alpha.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.alpha-adaptor } ], config: { exchange: true, channel: 16, hunt: true, rate: '9600', format: 8N1, maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: beta, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: beta.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.beta-adaptor } ], config: { exchange: true, channel: 16, hunt: true, rate: '2400', format: '7E1', rates: [ '1200', '4800' ], formats: [ 8N1 ], maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: gamma, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: gamma.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.gamma-adaptor } ], config: { exchange: false, channel: 16, hunt: true, rate: '9600', format: 8N1, maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: pbx, name: exchange, layer: exchange, ports: [ { name: alpha-adaptor, side: upper, service: circuit, accessPoint: pbx.alpha-adaptor }, { name: beta-adaptor, side: upper, service: circuit, accessPoint: pbx.beta-adaptor }, { name: gamma-adaptor, side: upper, service: circuit, accessPoint: pbx.gamma-adaptor } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: alpha-adaptor, host: alpha, number: '1001' }, { port: beta-adaptor, host: beta, number: '1002' }, { port: gamma-adaptor, host: gamma, number: '1003' } ] }, replicas: 1, over: [], listeners: [], traits: { summary: 'A circuit-switched data network or a telephone network, with faults', scope: entity } }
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
      annotations: { septet/plan: hash-e2a66b04 }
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
    network: terminal-adaptor
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: terminal-adaptor
        network: terminal-adaptor
        description: Terminal adaptors that agree on rate and character format in band, and one that cannot.
        hosts:
          - { name: alpha, stack: [ adaptor ] }
          - { name: beta, stack: [ adaptor ] }
          - { name: gamma, stack: [ adaptor ] }
        media:
          - { name: pbx, kind: medium, layer: exchange, stations: [ alpha/adaptor, beta/adaptor, gamma/adaptor ] }
        services:
          - { version: 1, network: terminal-adaptor, host: alpha, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: alpha.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.alpha-adaptor } ], config: { exchange: true, channel: 16, hunt: true, rate: '9600', format: 8N1, maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: beta, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: beta.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.beta-adaptor } ], config: { exchange: true, channel: 16, hunt: true, rate: '2400', format: '7E1', rates: [ '1200', '4800' ], formats: [ 8N1 ], maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: gamma, name: adaptor, layer: adaptor, ports: [ { name: upper, side: upper, service: adaptor, accessPoint: gamma.adaptor, vacant: true }, { name: lower, side: lower, service: circuit, accessPoint: pbx.gamma-adaptor } ], config: { exchange: false, channel: 16, hunt: true, rate: '9600', format: 8N1, maintenance: true, flowControl: false, checksParity: true, sendsClock: false, acceptsClock: false, x30Alignment: false, modem: false, t1: 8000, t2: 3000, t3: 60000, defaults: { rate: '9600', format: 8N1 } }, replicas: 1, over: [ pbx ], listeners: [], traits: { summary: A terminal adaptor that agrees on rate and format in band (ECMA-123), scope: connection, protocol: ipe } }
          - { version: 1, network: terminal-adaptor, host: pbx, name: exchange, layer: exchange, ports: [ { name: alpha-adaptor, side: upper, service: circuit, accessPoint: pbx.alpha-adaptor }, { name: beta-adaptor, side: upper, service: circuit, accessPoint: pbx.beta-adaptor }, { name: gamma-adaptor, side: upper, service: circuit, accessPoint: pbx.gamma-adaptor } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: alpha-adaptor, host: alpha, number: '1001' }, { port: beta-adaptor, host: beta, number: '1002' }, { port: gamma-adaptor, host: gamma, number: '1003' } ] }, replicas: 1, over: [], listeners: [], traits: { summary: 'A circuit-switched data network or a telephone network, with faults', scope: entity } }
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
      annotations: { septet/plan: hash-2ddae69b }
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
