# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: osi-x25
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: osi-x25
        network: osi-x25
        description: Two OSI hosts on leased lines to an X.25 switch.
        hosts:
          - { name: alpha, stack: [ file, presentation, session, transport, x25, lapb ] }
          - { name: beta, stack: [ file, presentation, session, transport, x25, lapb ] }
          - { name: switch, stack: [ x25-switch, alpha-line, beta-line ] }
        media:
          - { name: alpha-line, kind: line, layer: line, stations: [ alpha/lapb, switch/alpha-line ] }
          - { name: beta-line, kind: line, layer: line, stations: [ beta/lapb, switch/beta-line ] }
        services:
          - { version: 1, network: osi-x25, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-x25, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-x25, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-x25, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-x25, host: alpha, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.x25 }, { name: lower, side: lower, service: datalink, accessPoint: alpha.lapb } ], config: { host: alpha, address: '1001', switched: true, directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ alpha/lapb ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: alpha, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: alpha.lapb }, { name: lower, side: lower, service: physical, accessPoint: alpha-line.alpha-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ alpha-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: beta, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: beta.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: beta.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ beta/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-x25, host: beta, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: beta.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: beta.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ beta/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-x25, host: beta, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: beta.session }, { name: lower, side: lower, service: transport, accessPoint: beta.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: beta }, replicas: 1, over: [ beta/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-x25, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-x25, host: beta, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.x25 }, { name: lower, side: lower, service: datalink, accessPoint: beta.lapb } ], config: { host: beta, address: '1002', switched: true, directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ beta/lapb ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: beta, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: beta.lapb }, { name: lower, side: lower, service: physical, accessPoint: beta-line.beta-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ beta-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: switch, name: x25-switch, layer: x25-switch, ports: [ { name: alpha-line, side: lower, service: datalink, accessPoint: switch.alpha-line }, { name: beta-line, side: lower, service: datalink, accessPoint: switch.beta-line } ], config: { lines: [ { port: alpha-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1001', permanent: {} }, { port: beta-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1002', permanent: {} } ], routes: [ [ '1001', alpha-line ], [ '1002', beta-line ] ], timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 } }, replicas: 1, over: [ switch/alpha-line, switch/beta-line ], listeners: [], traits: { summary: 'The network side of X.25 lines, which switches calls between them', scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: switch, name: alpha-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: switch.alpha-line }, { name: lower, side: lower, service: physical, accessPoint: alpha-line.switch-alpha-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ alpha-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: switch, name: beta-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: switch.beta-line }, { name: lower, side: lower, service: physical, accessPoint: beta-line.switch-beta-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ beta-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: alpha-line, name: line, layer: line, ports: [ { name: alpha-lapb, side: upper, service: physical, accessPoint: alpha-line.alpha-lapb }, { name: switch-alpha-line, side: upper, service: physical, accessPoint: alpha-line.switch-alpha-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
          - { version: 1, network: osi-x25, host: beta-line, name: line, layer: line, ports: [ { name: beta-lapb, side: upper, service: physical, accessPoint: beta-line.beta-lapb }, { name: switch-beta-line, side: upper, service: physical, accessPoint: beta-line.switch-beta-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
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
      annotations: { septet/plan: hash-e89d4c1b }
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
    network: osi-x25
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: osi-x25
        network: osi-x25
        description: Two OSI hosts on leased lines to an X.25 switch.
        hosts:
          - { name: alpha, stack: [ file, presentation, session, transport, x25, lapb ] }
          - { name: beta, stack: [ file, presentation, session, transport, x25, lapb ] }
          - { name: switch, stack: [ x25-switch, alpha-line, beta-line ] }
        media:
          - { name: alpha-line, kind: line, layer: line, stations: [ alpha/lapb, switch/alpha-line ] }
          - { name: beta-line, kind: line, layer: line, stations: [ beta/lapb, switch/beta-line ] }
        services:
          - { version: 1, network: osi-x25, host: alpha, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: alpha.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: alpha.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ alpha/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-x25, host: alpha, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: alpha.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: alpha.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ alpha/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-x25, host: alpha, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: alpha.session }, { name: lower, side: lower, service: transport, accessPoint: alpha.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: alpha }, replicas: 1, over: [ alpha/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-x25, host: alpha, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: alpha.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: alpha.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ alpha/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-x25, host: alpha, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: alpha.x25 }, { name: lower, side: lower, service: datalink, accessPoint: alpha.lapb } ], config: { host: alpha, address: '1001', switched: true, directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ alpha/lapb ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: alpha, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: alpha.lapb }, { name: lower, side: lower, service: physical, accessPoint: alpha-line.alpha-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ alpha-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: beta, name: file, layer: file, ports: [ { name: upper, side: upper, service: file, accessPoint: beta.file, vacant: true }, { name: lower, side: lower, service: presentation, accessPoint: beta.presentation, selectors: [ FILES ] } ], config: { filestore: FILES, unstructuredFiles: true, fieldDescriptions: true, fileManagement: true, restart: true, convention: true, compression: false, format: { characters: utf8, lineEnd: lf, byteOrder: big, decimal: text, floating: double }, users: [], characterSet: ecma-43, responseTimeout: 60000, restartLifetime: 168 }, replicas: 1, over: [ beta/presentation ], storage: files, listeners: [], traits: { summary: 'ECMA-85 virtual file protocol, with a file store on a directory', scope: connection, protocol: vfp } }
          - { version: 1, network: osi-x25, host: beta, name: presentation, layer: presentation, ports: [ { name: upper, side: upper, service: presentation, accessPoint: beta.presentation, vacant: true }, { name: lower, side: lower, service: session, accessPoint: beta.session } ], config: { renegotiation: true, compression: true, dataTypes: [ bit, unsignedBinary, signedBinary, unsignedDecimal, signedDecimal, floating ], maxSsduSize: 16777216 }, replicas: 1, over: [ beta/session ], listeners: [], traits: { summary: 'ECMA-84 data presentation protocol: data syntaxes, their negotiation, and compression', scope: connection, protocol: presentation } }
          - { version: 1, network: osi-x25, host: beta, name: session, layer: session, ports: [ { name: upper, side: upper, service: session, accessPoint: beta.session }, { name: lower, side: lower, service: transport, accessPoint: beta.transport, selectors: [ session ] } ], config: { tsap: session, subsets: [ A, B, C, D, E ], spduSize: 65535, maxSpduSize: 65535, maxSsduSize: 16777216, maxQuarantineSize: 1048576, blocking: true, deblocking: true, blockingDelay: 0, transportTimeout: 30000, host: beta }, replicas: 1, over: [ beta/transport ], listeners: [], traits: { summary: 'ECMA-75 session protocol: tokens, synchronization and orderly release, in subsets A to D and extension E', scope: connection, protocol: session } }
          - { version: 1, network: osi-x25, host: beta, name: transport, layer: transport, ports: [ { name: upper, side: upper, service: transport, accessPoint: beta.transport, vacant: true }, { name: lower, side: lower, service: network, accessPoint: beta.x25 } ], config: { alternatives: [], extended: true, checksum: true, receiptConfirmation: false, networkExpedited: false, multiplexing: 32, splitting: 1, window: 1048576, maxTsdu: 16777216, adaptive: true, transitDelay: 200, nsduLifetime: 1000, acknowledgeTime: 20, transmissions: 8, persistence: 30000, windowTime: 15000, reassignmentTime: 30000, ts1: 60000, responseTime: 25000, lingerTime: 60000, idleTime: 5000, silenceTime: 30000, network: connection, preferredClass: 3, acceptedClasses: [ 2, 0, 1, 3, 4 ], proposedTpduSize: 8192, largestTpduSize: 8192, flowControl: true, t1: 500, ts2: 60000, inactivityTime: 240000, referenceTime: 32100 }, replicas: 1, over: [ beta/x25 ], listeners: [], traits: { summary: 'ECMA-72 transport, classes 0 to 4; over TCP, RFC 1006 and RFC 2126', scope: partitioned, protocol: cotp } }
          - { version: 1, network: osi-x25, host: beta, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: beta.x25 }, { name: lower, side: lower, service: datalink, accessPoint: beta.lapb } ], config: { host: beta, address: '1002', switched: true, directory: [ [ alpha, '1001' ], [ beta, '1002' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ beta/lapb ], listeners: [], traits: { summary: The X.25 packet level of a terminal (ECMA TR/16), scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: beta, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: beta.lapb }, { name: lower, side: lower, service: physical, accessPoint: beta-line.beta-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ beta-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: switch, name: x25-switch, layer: x25-switch, ports: [ { name: alpha-line, side: lower, service: datalink, accessPoint: switch.alpha-line }, { name: beta-line, side: lower, service: datalink, accessPoint: switch.beta-line } ], config: { lines: [ { port: alpha-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1001', permanent: {} }, { port: beta-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 4096, window: 7, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1002', permanent: {} } ], routes: [ [ '1001', alpha-line ], [ '1002', beta-line ] ], timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 } }, replicas: 1, over: [ switch/alpha-line, switch/beta-line ], listeners: [], traits: { summary: 'The network side of X.25 lines, which switches calls between them', scope: entity, protocol: x25 } }
          - { version: 1, network: osi-x25, host: switch, name: alpha-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: switch.alpha-line }, { name: lower, side: lower, service: physical, accessPoint: alpha-line.switch-alpha-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ alpha-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: switch, name: beta-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: switch.beta-line }, { name: lower, side: lower, service: physical, accessPoint: beta-line.switch-beta-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 7, maxInformation: 4099, n2: 100, t1: 200 }, replicas: 1, over: [ beta-line ], listeners: [], traits: { summary: The link level of X.25 on a leased line (ECMA TR/16), scope: entity, protocol: lapb, linkType: 147 } }
          - { version: 1, network: osi-x25, host: alpha-line, name: line, layer: line, ports: [ { name: alpha-lapb, side: upper, service: physical, accessPoint: alpha-line.alpha-lapb }, { name: switch-alpha-line, side: upper, service: physical, accessPoint: alpha-line.switch-alpha-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
          - { version: 1, network: osi-x25, host: beta-line, name: line, layer: line, ports: [ { name: beta-lapb, side: upper, service: physical, accessPoint: beta-line.beta-lapb }, { name: switch-beta-line, side: upper, service: physical, accessPoint: beta-line.switch-beta-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [], traits: { summary: 'A full-duplex line between two stations, with an optional bit rate and faults', scope: entity } }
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
      annotations: { septet/plan: hash-ae9a01ea }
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
