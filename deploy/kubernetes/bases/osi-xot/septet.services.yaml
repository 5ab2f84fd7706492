# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: osi-xot
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: osi-xot
        network: osi-xot
        description: Two OSI hosts that make X.25 calls over TCP.
        hosts:
          - { name: alpha, stack: [ file, presentation, session, transport, x25, xot ] }
          - { name: beta, stack: [ file, presentation, session, transport, x25, xot ] }
        media: []
        services:
          - { version: 1, network: osi-xot, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-xot, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-xot, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-xot, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-xot, host: alpha, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.x25 }, { name: lower, side: lower, service: datalink, accessPoint: alpha.xot } ], config: { host: alpha, address: '1001', directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: xot, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ alpha/xot ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-xot, host: alpha, name: xot, layer: xot, ports: [ { name: upper, side: upper, service: datalink, accessPoint: alpha.xot } ], config: { routes: [ [ '1002', { host: beta, service: xot } ] ], channels: [ [ 1, 2047 ] ], maxConnections: 1024, timeout: 30000 }, replicas: 1, over: [], listeners: [], traits: { summary: 'X.25 over TCP, in place of a line (RFC 1613)' } }
          - { version: 1, network: osi-xot, host: beta, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: beta.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: beta.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ beta/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-xot, host: beta, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: beta.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: beta.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ beta/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-xot, host: beta, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: beta.session }, { name: lower, side: lower, service: transport, accessPoint: beta.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: beta }, replicas: 1, over: [ beta/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-xot, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-xot, host: beta, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.x25 }, { name: lower, side: lower, service: datalink, accessPoint: beta.xot } ], config: { host: beta, address: '1002', directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: xot, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ beta/xot ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-xot, host: beta, name: xot, layer: xot, ports: [ { name: upper, side: upper, service: datalink, accessPoint: beta.xot } ], config: { routes: [ [ '1001', { host: alpha, service: xot } ] ], channels: [ [ 1, 2047 ] ], maxConnections: 1024, timeout: 30000 }, replicas: 1, over: [], listeners: [], traits: { summary: 'X.25 over TCP, in place of a line (RFC 1613)' } }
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
      annotations: { septet/plan: hash-1d24e8c2 }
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
    network: osi-xot
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: osi-xot
        network: osi-xot
        description: Two OSI hosts that make X.25 calls over TCP.
        hosts:
          - { name: alpha, stack: [ file, presentation, session, transport, x25, xot ] }
          - { name: beta, stack: [ file, presentation, session, transport, x25, xot ] }
        media: []
        services:
          - { version: 1, network: osi-xot, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-xot, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-xot, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-xot, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-xot, host: alpha, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.x25 }, { name: lower, side: lower, service: datalink, accessPoint: alpha.xot } ], config: { host: alpha, address: '1001', directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: xot, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ alpha/xot ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-xot, host: alpha, name: xot, layer: xot, ports: [ { name: upper, side: upper, service: datalink, accessPoint: alpha.xot } ], config: { routes: [ [ '1002', { host: beta, service: xot } ] ], channels: [ [ 1, 2047 ] ], maxConnections: 1024, timeout: 30000 }, replicas: 1, over: [], listeners: [], traits: { summary: 'X.25 over TCP, in place of a line (RFC 1613)' } }
          - { version: 1, network: osi-xot, host: beta, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: beta.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: beta.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ beta/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-xot, host: beta, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: beta.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: beta.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ beta/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-xot, host: beta, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: beta.session }, { name: lower, side: lower, service: transport, accessPoint: beta.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: beta }, replicas: 1, over: [ beta/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-xot, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-xot, host: beta, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.x25 }, { name: lower, side: lower, service: datalink, accessPoint: beta.xot } ], config: { host: beta, address: '1002', directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: xot, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ beta/xot ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-xot, host: beta, name: xot, layer: xot, ports: [ { name: upper, side: upper, service: datalink, accessPoint: beta.xot } ], config: { routes: [ [ '1001', { host: alpha, service: xot } ] ], channels: [ [ 1, 2047 ] ], maxConnections: 1024, timeout: 30000 }, replicas: 1, over: [], listeners: [], traits: { summary: 'X.25 over TCP, in place of a line (RFC 1613)' } }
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
      annotations: { septet/plan: hash-67d0db75 }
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
