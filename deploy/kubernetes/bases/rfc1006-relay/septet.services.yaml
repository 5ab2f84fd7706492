# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: rfc1006-relay
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: rfc1006-relay
        network: rfc1006-relay
        description: Takes RFC 1006 calls on port 10102, carries them across a lossy LAN in class 4, and dials port 102.
        hosts:
          - { name: alpha, stack: [ relay, rfc1006, tcp, transport, clnp, link ] }
          - { name: beta, stack: [ relay, rfc1006, tcp, transport, clnp, link ] }
        media: [ { name: lan, kind: medium, layer: medium, stations: [ alpha/link, beta/link ] } ]
        services:
          - { version: 1, network: rfc1006-relay, host: alpha, name: relay, layer: relay, ports: [ { name: rfc1006, side: lower, service: transport, accessPoint: alpha.rfc1006 }, { name: transport, side: lower, service: transport, accessPoint: alpha.transport } ], config: { via: transport, to: beta, tsaps: [] }, replicas: 1, over: [ alpha/rfc1006, alpha/transport ], listeners: [], traits: { summary: 'A transport relay: carries calls from one network to another, by their called address or to a fixed one', scope: connection } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: rfc1006, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.rfc1006 }, { name: lower, side: lower, service: network, accessPoint: alpha.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ alpha/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.tcp } ], config: { maxConnections: 1024, timeout: 20000, deaf: [ beta ], listen: { host: 127.0.0.1, port: 10102 }, podPort: 10102, peers: [ { name: alpha, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport }, { name: lower, side: lower, service: datagram, accessPoint: alpha.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ alpha/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: alpha.clnp }, { name: link, side: lower, service: link, accessPoint: alpha.link } ], config: { host: alpha, address: 49.0001.0000.0000.0001.21, peers: [ { name: beta, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ alpha/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ beta ] } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: alpha.link }, { name: lower, side: lower, service: physical, accessPoint: lan.alpha-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rfc1006-relay, host: beta, name: relay, layer: relay, ports: [ { name: rfc1006, side: lower, service: transport, accessPoint: beta.rfc1006 }, { name: transport, side: lower, service: transport, accessPoint: beta.transport } ], config: { via: rfc1006, to: 127.0.0.1:102, tsaps: [] }, replicas: 1, over: [ beta/rfc1006, beta/transport ], listeners: [], traits: { summary: 'A transport relay: carries calls from one network to another, by their called address or to a fixed one', scope: connection } }
          - { version: 1, network: rfc1006-relay, host: beta, name: rfc1006, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.rfc1006 }, { name: lower, side: lower, service: network, accessPoint: beta.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ beta/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: beta, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ], config: { maxConnections: 1024, timeout: 20000, peers: [ { name: alpha, service: tcp } ] }, replicas: 1, over: [], listeners: [], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006-relay, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport }, { name: lower, side: lower, service: datagram, accessPoint: beta.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ beta/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: beta, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: beta.clnp }, { name: link, side: lower, service: link, accessPoint: beta.link } ], config: { host: beta, address: 49.0001.0000.0000.0002.21, peers: [ { name: alpha, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ beta/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ alpha ] } }
          - { version: 1, network: rfc1006-relay, host: beta, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: beta.link }, { name: lower, side: lower, service: physical, accessPoint: lan.beta-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rfc1006-relay, host: lan, name: medium, layer: medium, ports: [ { name: alpha-link, side: upper, service: physical, accessPoint: lan.alpha-link }, { name: beta-link, side: upper, service: physical, accessPoint: lan.beta-link } ], config: { length: 500, loss: 0.05, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-7ad1e681 }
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
    network: rfc1006-relay
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: rfc1006-relay
        network: rfc1006-relay
        description: Takes RFC 1006 calls on port 10102, carries them across a lossy LAN in class 4, and dials port 102.
        hosts:
          - { name: alpha, stack: [ relay, rfc1006, tcp, transport, clnp, link ] }
          - { name: beta, stack: [ relay, rfc1006, tcp, transport, clnp, link ] }
        media: [ { name: lan, kind: medium, layer: medium, stations: [ alpha/link, beta/link ] } ]
        services:
          - { version: 1, network: rfc1006-relay, host: alpha, name: relay, layer: relay, ports: [ { name: rfc1006, side: lower, service: transport, accessPoint: alpha.rfc1006 }, { name: transport, side: lower, service: transport, accessPoint: alpha.transport } ], config: { via: transport, to: beta, tsaps: [] }, replicas: 1, over: [ alpha/rfc1006, alpha/transport ], listeners: [], traits: { summary: 'A transport relay: carries calls from one network to another, by their called address or to a fixed one', scope: connection } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: rfc1006, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.rfc1006 }, { name: lower, side: lower, service: network, accessPoint: alpha.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ alpha/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.tcp } ], config: { maxConnections: 1024, timeout: 20000, deaf: [ beta ], listen: { host: 127.0.0.1, port: 10102 }, podPort: 10102, peers: [ { name: alpha, service: tcp } ] }, replicas: 1, over: [], listeners: [ { name: rfc1006, protocol: TCP, port: 10102 } ], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport }, { name: lower, side: lower, service: datagram, accessPoint: alpha.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ alpha/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: alpha.clnp }, { name: link, side: lower, service: link, accessPoint: alpha.link } ], config: { host: alpha, address: 49.0001.0000.0000.0001.21, peers: [ { name: beta, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ alpha/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ beta ] } }
          - { version: 1, network: rfc1006-relay, host: alpha, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: alpha.link }, { name: lower, side: lower, service: physical, accessPoint: lan.alpha-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rfc1006-relay, host: beta, name: relay, layer: relay, ports: [ { name: rfc1006, side: lower, service: transport, accessPoint: beta.rfc1006 }, { name: transport, side: lower, service: transport, accessPoint: beta.transport } ], config: { via: rfc1006, to: 127.0.0.1:102, tsaps: [] }, replicas: 1, over: [ beta/rfc1006, beta/transport ], listeners: [], traits: { summary: 'A transport relay: carries calls from one network to another, by their called address or to a fixed one', scope: connection } }
          - { version: 1, network: rfc1006-relay, host: beta, name: rfc1006, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.rfc1006 }, { name: lower, side: lower, service: network, accessPoint: beta.tcp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: tcp, preferredClass: 0, acceptedClasses: [ 0, 2 ], proposedTpduSize: 1024, largestTpduSize: 65531, flowControl: false, t1: 500, ts2: 2000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ beta/tcp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: beta, name: tcp, layer: tcp, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.tcp } ], config: { maxConnections: 1024, timeout: 20000, peers: [ { name: alpha, service: tcp } ] }, replicas: 1, over: [], listeners: [], traits: { summary: 'TCP as a network service, with the TPKT framing of RFC 1006 and RFC 2126' } }
          - { version: 1, network: rfc1006-relay, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport }, { name: lower, side: lower, service: datagram, accessPoint: beta.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100, relayed: true }, replicas: 1, over: [ beta/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rfc1006-relay, host: beta, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: beta.clnp }, { name: link, side: lower, service: link, accessPoint: beta.link } ], config: { host: beta, address: 49.0001.0000.0000.0002.21, peers: [ { name: alpha, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ beta/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ alpha ] } }
          - { version: 1, network: rfc1006-relay, host: beta, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: beta.link }, { name: lower, side: lower, service: physical, accessPoint: lan.beta-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rfc1006-relay, host: lan, name: medium, layer: medium, ports: [ { name: alpha-link, side: upper, service: physical, accessPoint: lan.alpha-link }, { name: beta-link, side: upper, service: physical, accessPoint: lan.beta-link } ], config: { length: 500, loss: 0.05, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-a715f4b4 }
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
