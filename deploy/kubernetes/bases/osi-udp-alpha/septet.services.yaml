# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: osi-udp-alpha
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: osi-udp-alpha
        network: osi-udp-alpha
        description: Half of a LAN, joined by UDP to osi-udp-beta, which runs with another SEPTET_DIR.
        hosts: [ { name: alpha, stack: [ file, presentation, session, transport, clnp, link ] } ]
        media: [ { name: lan, kind: medium, layer: medium, stations: [ alpha/link ] } ]
        services:
          - { version: 1, network: osi-udp-alpha, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: alpha.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: alpha.clnp }, { name: link, side: lower, service: link, accessPoint: alpha.link } ], config: { host: alpha, address: 49.0001.0000.0000.0001.21, peers: [ { name: beta, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ alpha/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ beta ] } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: alpha.link }, { name: lower, side: lower, service: physical, accessPoint: lan.alpha-link } ], config: { address: 02:00:00:00:00:01, multicast: [], lsaps: [ 254 ], groupLsaps: [] }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: osi-udp-alpha, host: lan, name: medium, layer: medium, ports: [ { name: alpha-link, side: upper, service: physical, accessPoint: lan.alpha-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0, udp: { listen: { host: 127.0.0.1, port: 10001 }, peer: { host: 127.0.0.1, port: 10002 } } }, replicas: 1, over: [], listeners: [ { name: frames, protocol: UDP, port: 10001 } ], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-53ba1e7c }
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
    network: osi-udp-alpha
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: osi-udp-alpha
        network: osi-udp-alpha
        description: Half of a LAN, joined by UDP to osi-udp-beta, which runs with another SEPTET_DIR.
        hosts: [ { name: alpha, stack: [ file, presentation, session, transport, clnp, link ] } ]
        media: [ { name: lan, kind: medium, layer: medium, stations: [ alpha/link ] } ]
        services:
          - { version: 1, network: osi-udp-alpha, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: datagram, accessPoint: alpha.clnp } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connectionless, preferredClass: 4, acceptedClasses: [ 4 ], proposedTpduSize: 8192, largestTpduSize: 65531, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/clnp ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: clnp, layer: clnp, ports: [ { name: upper, side: upper, service: datagram, accessPoint: alpha.clnp }, { name: link, side: lower, service: link, accessPoint: alpha.link } ], config: { host: alpha, address: 49.0001.0000.0000.0001.21, peers: [ { name: beta, address: 49.0001.0000.0000.0002.21, nextHop: { port: link, station: 02:00:00:00:00:02 } } ], routes: [], forward: false, subset: full, lifetime: 30, checksum: true, errorReports: true, maxPduSize: 1497 }, replicas: 1, over: [ alpha/link ], listeners: [], traits: { summary: 'RFC 994 connectionless network protocol: segmentation, forwarding and error reports', scope: partitioned, protocol: clnp, reaches: [ beta ] } }
          - { version: 1, network: osi-udp-alpha, host: alpha, name: link, layer: link, ports: [ { name: upper, side: upper, service: link, accessPoint: alpha.link }, { name: lower, side: lower, service: physical, accessPoint: lan.alpha-link } ], config: { address: 02:00:00:00:00:01, multicast: [], lsaps: [ 254 ], groupLsaps: [] }, replicas: 1, over: [ lan ], listeners: [], traits: { summary: 'ECMA-82 link layer: CSMA/CD framing and logical link control', scope: entity, protocol: ecma82, linkType: 1 } }
          - { version: 1, network: osi-udp-alpha, host: lan, name: medium, layer: medium, ports: [ { name: alpha-link, side: upper, service: physical, accessPoint: lan.alpha-link } ], config: { length: 500, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, dribble: 0, udp: { listen: { host: 127.0.0.1, port: 10001 }, peer: { host: 127.0.0.1, port: 10002 } } }, replicas: 1, over: [], listeners: [ { name: frames, protocol: UDP, port: 10001 } ], traits: { summary: 'A LAN with ECMA-82 carrier sense, collisions and backoff, and with faults', scope: entity, linkType: 1 } }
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
      annotations: { septet/plan: hash-ef24f443 }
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
