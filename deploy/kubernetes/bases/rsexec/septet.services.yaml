# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: rsexec
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: rsexec
        network: rsexec
        description: Three sites whose users find each other and link their terminals (RFC 441).
        hosts:
          - { name: bbn, stack: [ iec, ncp, transport, clnp, link ] }
          - { name: mit, stack: [ iec, ncp, transport, clnp, link ] }
          - { name: utah, stack: [ iec, ncp, transport, clnp, link ] }
        media:
          - { name: net, kind: medium, layer: medium, stations: [ bbn/link, mit/link, utah/link ] }
        services:
          - { version: 1, network: rsexec, host: bbn, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: bbn.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: bbn.ncp } ], config: { accounts: [ THOMAS, BRESSLER ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: bbn, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ bbn/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: bbn, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: bbn.ncp }, { name: lower, side: lower, service: transport, accessPoint: bbn.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: bbn }, replicas: 1, over: [ bbn/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: bbn, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: bbn.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: bbn.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ bbn/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: bbn, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: bbn.clnp }, { name: link, side: lower, service: link, accessPoint: bbn.link } ], config: { host: bbn, address: 49.0001.0000.0000.0001.21, peers: [ { name: mit, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } }, { name: utah, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ bbn/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ mit, utah ] } }
          - { version: 1, network: rsexec, host: bbn, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: bbn.link }, { name: lower, side: lower, service: physical, accessPoint: net.bbn-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: mit, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: mit.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: mit.ncp } ], config: { accounts: [ BRESSLER, GUEST ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: mit, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ mit/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: mit, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: mit.ncp }, { name: lower, side: lower, service: transport, accessPoint: mit.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: mit }, replicas: 1, over: [ mit/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: mit, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: mit.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: mit.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ mit/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: mit, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: mit.clnp }, { name: link, side: lower, service: link, accessPoint: mit.link } ], config: { host: mit, address: 49.0001.0000.0000.0002.21, peers: [ { name: bbn, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: utah, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ mit/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ bbn, utah ] } }
          - { version: 1, network: rsexec, host: mit, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: mit.link }, { name: lower, side: lower, service: physical, accessPoint: net.mit-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: utah, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: utah.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: utah.ncp } ], config: { accounts: [ THOMAS, GUEST ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: utah, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ utah/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: utah, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: utah.ncp }, { name: lower, side: lower, service: transport, accessPoint: utah.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: utah }, replicas: 1, over: [ utah/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: utah, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: utah.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: utah.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ utah/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: utah, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: utah.clnp }, { name: link, side: lower, service: link, accessPoint: utah.link } ], config: { host: utah, address: 49.0001.0000.0000.0003.21, peers: [ { name: bbn, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: mit, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ utah/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ bbn, mit ] } }
          - { version: 1, network: rsexec, host: utah, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: utah.link }, { name: lower, side: lower, service: physical, accessPoint: net.utah-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: net, name: medium, layer: medium, ports: [ { name: bbn-link, side: upper, service: physical, accessPoint: net.bbn-link }, { name: mit-link, side: upper, service: physical, accessPoint: net.mit-link }, { name: utah-link, side: upper, service: physical, accessPoint: net.utah-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-921a6c52 }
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
    network: rsexec
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: rsexec
        network: rsexec
        description: Three sites whose users find each other and link their terminals (RFC 441).
        hosts:
          - { name: bbn, stack: [ iec, ncp, transport, clnp, link ] }
          - { name: mit, stack: [ iec, ncp, transport, clnp, link ] }
          - { name: utah, stack: [ iec, ncp, transport, clnp, link ] }
        media:
          - { name: net, kind: medium, layer: medium, stations: [ bbn/link, mit/link, utah/link ] }
        services:
          - { version: 1, network: rsexec, host: bbn, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: bbn.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: bbn.ncp } ], config: { accounts: [ THOMAS, BRESSLER ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: bbn, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ bbn/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: bbn, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: bbn.ncp }, { name: lower, side: lower, service: transport, accessPoint: bbn.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: bbn }, replicas: 1, over: [ bbn/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: bbn, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: bbn.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: bbn.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ bbn/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: bbn, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: bbn.clnp }, { name: link, side: lower, service: link, accessPoint: bbn.link } ], config: { host: bbn, address: 49.0001.0000.0000.0001.21, peers: [ { name: mit, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } }, { name: utah, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ bbn/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ mit, utah ] } }
          - { version: 1, network: rsexec, host: bbn, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: bbn.link }, { name: lower, side: lower, service: physical, accessPoint: net.bbn-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: mit, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: mit.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: mit.ncp } ], config: { accounts: [ BRESSLER, GUEST ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: mit, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ mit/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: mit, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: mit.ncp }, { name: lower, side: lower, service: transport, accessPoint: mit.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: mit }, replicas: 1, over: [ mit/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: mit, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: mit.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: mit.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ mit/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: mit, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: mit.clnp }, { name: link, side: lower, service: link, accessPoint: mit.link } ], config: { host: mit, address: 49.0001.0000.0000.0002.21, peers: [ { name: bbn, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: utah, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ mit/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ bbn, utah ] } }
          - { version: 1, network: rsexec, host: mit, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: mit.link }, { name: lower, side: lower, service: physical, accessPoint: net.mit-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: utah, name: iec, layer: iec, ports: [ { name: upper, side: upper, service: iec, accessPoint: utah.iec, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: utah.ncp } ], config: { accounts: [ THOMAS, GUEST ], terminals: 64, guests: true, status: true, links: true, sixbitOffset: 32, timeout: 20000, host: utah, sites: [ bbn, mit, utah ] }, replicas: 1, over: [ utah/ncp ], listeners: [], traits: { summary: 'RFC 441 inter-entity communication: find users at other sites, and link to their terminals', scope: entity } }
          - { version: 1, network: rsexec, host: utah, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: utah.ncp }, { name: lower, side: lower, service: transport, accessPoint: utah.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: utah }, replicas: 1, over: [ utah/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: rsexec, host: utah, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: utah.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: utah.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ utah/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: rsexec, host: utah, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: utah.clnp }, { name: link, side: lower, service: link, accessPoint: utah.link } ], config: { host: utah, address: 49.0001.0000.0000.0003.21, peers: [ { name: bbn, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: mit, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ utah/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ bbn, mit ] } }
          - { version: 1, network: rsexec, host: utah, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: utah.link }, { name: lower, side: lower, service: physical, accessPoint: net.utah-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: rsexec, host: net, name: medium, layer: medium, ports: [ { name: bbn-link, side: upper, service: physical, accessPoint: net.bbn-link }, { name: mit-link, side: upper, service: physical, accessPoint: net.mit-link }, { name: utah-link, side: upper, service: physical, accessPoint: net.utah-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-e829ef5d }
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
