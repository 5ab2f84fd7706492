# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: ucsb-ols
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: ucsb-ols
        network: ucsb-ols
        description: Two sites that plot functions on the On-Line System at site 3 (RFC 74).
        hosts:
          - { name: ucla, stack: [ ols-user, ncp, transport, clnp, link ] }
          - { name: sri, stack: [ ols-user, ncp, transport, clnp, link ] }
          - { name: ucsb, stack: [ ols, ncp, transport, clnp, link ] }
        media:
          - { name: net, kind: medium, layer: medium, stations: [ ucla/link, sri/link, ucsb/link ] }
        services:
          - { version: 1, network: ucsb-ols, host: ucla, name: ols-user, layer: ols-user, ports: [ { name: upper, side: upper, service: ols, accessPoint: ucla.ols-user, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: ucla.ncp } ], config: { server: ucsb }, replicas: 1, over: [ ucla/ncp ], listeners: [], traits: { summary: "RFC 74's user side: it logs into the Interface, sends keys and receives records", scope: connection } }
          - { version: 1, network: ucsb-ols, host: ucla, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: ucla.ncp }, { name: lower, side: lower, service: transport, accessPoint: ucla.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucla }, replicas: 1, over: [ ucla/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: ucla, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ucla.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: ucla.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ucla/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: ucla, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ucla.clnp }, { name: link, side: lower, service: link, accessPoint: ucla.link } ], config: { host: ucla, address: 49.0001.0000.0000.0001.21, peers: [ { name: sri, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } }, { name: ucsb, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ucla/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ sri, ucsb ] } }
          - { version: 1, network: ucsb-ols, host: ucla, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ucla.link }, { name: lower, side: lower, service: physical, accessPoint: net.ucla-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: sri, name: ols-user, layer: ols-user, ports: [ { name: upper, side: upper, service: ols, accessPoint: sri.ols-user, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: sri.ncp } ], config: { server: ucsb }, replicas: 1, over: [ sri/ncp ], listeners: [], traits: { summary: "RFC 74's user side: it logs into the Interface, sends keys and receives records", scope: connection } }
          - { version: 1, network: ucsb-ols, host: sri, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: sri.ncp }, { name: lower, side: lower, service: transport, accessPoint: sri.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: sri }, replicas: 1, over: [ sri/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: sri, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: sri.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: sri.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ sri/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: sri, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: sri.clnp }, { name: link, side: lower, service: link, accessPoint: sri.link } ], config: { host: sri, address: 49.0001.0000.0000.0002.21, peers: [ { name: ucla, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: ucsb, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ sri/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ucla, ucsb ] } }
          - { version: 1, network: ucsb-ols, host: sri, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: sri.link }, { name: lower, side: lower, service: physical, accessPoint: net.sri-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: ols, layer: ols, ports: [ { name: lower, side: lower, service: ncp, accessPoint: ucsb.ncp } ], config: { users: 16, loadTime: 100, timeout: 30000, sites: [ UCLA, SRI, UTAH, BBN, MIT, SDC, RAND, UCSB, NET ] }, replicas: 1, over: [ ucsb/ncp ], listeners: [], traits: { summary: "RFC 74's Logger and Interface, with a stand-in for the UCSB On-Line System that plots functions", scope: entity } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: ucsb.ncp }, { name: lower, side: lower, service: transport, accessPoint: ucsb.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucsb }, replicas: 1, over: [ ucsb/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ucsb.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: ucsb.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ucsb/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ucsb.clnp }, { name: link, side: lower, service: link, accessPoint: ucsb.link } ], config: { host: ucsb, address: 49.0001.0000.0000.0003.21, peers: [ { name: ucla, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: sri, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ucsb/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ucla, sri ] } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ucsb.link }, { name: lower, side: lower, service: physical, accessPoint: net.ucsb-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: net, name: medium, layer: medium, ports: [ { name: ucla-link, side: upper, service: physical, accessPoint: net.ucla-link }, { name: sri-link, side: upper, service: physical, accessPoint: net.sri-link }, { name: ucsb-link, side: upper, service: physical, accessPoint: net.ucsb-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-29c5e4cf }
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
    network: ucsb-ols
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: ucsb-ols
        network: ucsb-ols
        description: Two sites that plot functions on the On-Line System at site 3 (RFC 74).
        hosts:
          - { name: ucla, stack: [ ols-user, ncp, transport, clnp, link ] }
          - { name: sri, stack: [ ols-user, ncp, transport, clnp, link ] }
          - { name: ucsb, stack: [ ols, ncp, transport, clnp, link ] }
        media:
          - { name: net, kind: medium, layer: medium, stations: [ ucla/link, sri/link, ucsb/link ] }
        services:
          - { version: 1, network: ucsb-ols, host: ucla, name: ols-user, layer: ols-user, ports: [ { name: upper, side: upper, service: ols, accessPoint: ucla.ols-user, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: ucla.ncp } ], config: { server: ucsb }, replicas: 1, over: [ ucla/ncp ], listeners: [], traits: { summary: "RFC 74's user side: it logs into the Interface, sends keys and receives records", scope: connection } }
          - { version: 1, network: ucsb-ols, host: ucla, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: ucla.ncp }, { name: lower, side: lower, service: transport, accessPoint: ucla.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucla }, replicas: 1, over: [ ucla/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: ucla, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ucla.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: ucla.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ucla/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: ucla, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ucla.clnp }, { name: link, side: lower, service: link, accessPoint: ucla.link } ], config: { host: ucla, address: 49.0001.0000.0000.0001.21, peers: [ { name: sri, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } }, { name: ucsb, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ucla/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ sri, ucsb ] } }
          - { version: 1, network: ucsb-ols, host: ucla, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ucla.link }, { name: lower, side: lower, service: physical, accessPoint: net.ucla-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:01 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: sri, name: ols-user, layer: ols-user, ports: [ { name: upper, side: upper, service: ols, accessPoint: sri.ols-user, vacant: true }, { name: lower, side: lower, service: ncp, accessPoint: sri.ncp } ], config: { server: ucsb }, replicas: 1, over: [ sri/ncp ], listeners: [], traits: { summary: "RFC 74's user side: it logs into the Interface, sends keys and receives records", scope: connection } }
          - { version: 1, network: ucsb-ols, host: sri, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: sri.ncp }, { name: lower, side: lower, service: transport, accessPoint: sri.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: sri }, replicas: 1, over: [ sri/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: sri, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: sri.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: sri.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ sri/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: sri, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: sri.clnp }, { name: link, side: lower, service: link, accessPoint: sri.link } ], config: { host: sri, address: 49.0001.0000.0000.0002.21, peers: [ { name: ucla, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: ucsb, address: 49.0001.0000.0000.0003.21, nextHop: { port: link, station: 02:00:00:00:00:03 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ sri/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ucla, ucsb ] } }
          - { version: 1, network: ucsb-ols, host: sri, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: sri.link }, { name: lower, side: lower, service: physical, accessPoint: net.sri-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:02 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: ols, layer: ols, ports: [ { name: lower, side: lower, service: ncp, accessPoint: ucsb.ncp } ], config: { users: 16, loadTime: 100, timeout: 30000, sites: [ UCLA, SRI, UTAH, BBN, MIT, SDC, RAND, UCSB, NET ] }, replicas: 1, over: [ ucsb/ncp ], listeners: [], traits: { summary: "RFC 74's Logger and Interface, with a stand-in for the UCSB On-Line System that plots functions", scope: entity } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: ncp, layer: ncp, ports: [ { name: upper, side: upper, service: ncp, accessPoint: ucsb.ncp }, { name: lower, side: lower, service: transport, accessPoint: ucsb.transport, selectors: [ ncp ] } ], config: { tsap: ncp, sockets: 1024, queueTime: 10000, connectTime: 30000, host: ucsb }, replicas: 1, over: [ ucsb/transport ], listeners: [], traits: { summary: 'ARPANET-style sockets: simplex connections with byte sizes of 8, 32 and 36 bits', scope: entity, protocol: ncp } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: ucsb.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: ucsb.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ ucsb/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: ucsb.clnp }, { name: link, side: lower, service: link, accessPoint: ucsb.link } ], config: { host: ucsb, address: 49.0001.0000.0000.0003.21, peers: [ { name: ucla, address: 49.0001.0000.0000.0001.21, nextHop: { port: link, station: 02:00:00:00:00:01 } }, { name: sri, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ ucsb/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ ucla, sri ] } }
          - { version: 1, network: ucsb-ols, host: ucsb, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: ucsb.link }, { name: lower, side: lower, service: physical, accessPoint: net.ucsb-link } ], config: { multicast: [], lsaps: [ 254 ], groupLsaps: [], address: 02:00:00:00:00:03 }, replicas: 1, over: [ net ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: ucsb-ols, host: net, name: medium, layer: medium, ports: [ { name: ucla-link, side: upper, service: physical, accessPoint: net.ucla-link }, { name: sri-link, side: upper, service: physical, accessPoint: net.sri-link }, { name: ucsb-link, side: upper, service: physical, accessPoint: net.ucsb-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-d49b9b3e }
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
