# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: rfc1006
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: rfc1006
        network: rfc1006
        description: Two hosts with ISO transport class 0 over TCP, which can also call equipment outside the network.
        hosts: [ { name: alpha, stack: [ transport, tcp ] }, { name: beta, stack: [ transport, tcp ] } ]
        media: []
        services:
          - { version: 1, network: rfc1006, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006, host: alpha, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.tcp } ], config: { maxConnections: 1024, timeout: 20000, listen: { host: 127.0.0.1, port: 0 }, podPort: 10102, peers: [ { name: alpha, service: tcp }, { name: beta, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006, host: beta, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ], config: { maxConnections: 1024, timeout: 20000, listen: { host: 127.0.0.1, port: 0 }, podPort: 10102, peers: [ { name: alpha, service: tcp }, { name: beta, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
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
      annotations: { septet/plan: hash-38c5a3a5 }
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
    network: rfc1006
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: rfc1006
        network: rfc1006
        description: Two hosts with ISO transport class 0 over TCP, which can also call equipment outside the network.
        hosts: [ { name: alpha, stack: [ transport, tcp ] }, { name: beta, stack: [ transport, tcp ] } ]
        media: []
        services:
          - { version: 1, network: rfc1006, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006, host: alpha, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.tcp } ], config: { maxConnections: 1024, timeout: 20000, listen: { host: 127.0.0.1, port: 0 }, podPort: 10102, peers: [ { name: alpha, service: tcp }, { name: beta, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006, host: beta, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ], config: { maxConnections: 1024, timeout: 20000, listen: { host: 127.0.0.1, port: 0 }, podPort: 10102, peers: [ { name: alpha, service: tcp }, { name: beta, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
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
      annotations: { septet/plan: hash-8e33cf50 }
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
