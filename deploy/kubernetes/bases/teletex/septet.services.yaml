# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: teletex
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: teletex
        network: teletex
        description: Three pairs of Teletex terminals, on a packet-switched, a circuit-switched and a telephone network.
        hosts:
          - { name: paris, stack: [ t70, x25, lapb ] }
          - { name: lyon, stack: [ t70, x25, lapb ] }
          - { name: pspdn, stack: [ x25-switch, paris-line, lyon-line ] }
          - { name: bonn, stack: [ t70, t70-network, x75, x21 ] }
          - { name: berlin, stack: [ t70, t70-network, x75, x21 ] }
          - { name: oslo, stack: [ t70, x25, x75 ] }
          - { name: bergen, stack: [ t70, x25, x75 ] }
        media:
          - { name: cspdn, kind: medium, layer: exchange, stations: [ bonn/x21, berlin/x21 ] }
          - { name: pstn, kind: medium, layer: exchange, stations: [ oslo/x75, bergen/x75 ] }
          - { name: paris-line, kind: line, layer: line, stations: [ paris/lapb, pspdn/paris-line ] }
          - { name: lyon-line, kind: line, layer: line, stations: [ lyon/lapb, pspdn/lyon-line ] }
        services:
          - { version: 1, network: teletex, host: paris, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: paris.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: paris.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ paris/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: paris, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: paris.x25 }, { name: lower, side: lower, service: datalink, accessPoint: paris.lapb } ], config: { host: paris, address: '1001', switched: true, directory: [ [ paris, '1001' ], [ lyon, '1002' ], [ oslo, '1006' ], [ bergen, '1007' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ paris/lapb ], listeners: [] }
          - { version: 1, network: teletex, host: paris, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: paris.lapb }, { name: lower, side: lower, service: physical, accessPoint: paris-line.paris-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ paris-line ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: lyon.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: lyon.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ lyon/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: lyon.x25 }, { name: lower, side: lower, service: datalink, accessPoint: lyon.lapb } ], config: { host: lyon, address: '1002', switched: true, directory: [ [ paris, '1001' ], [ lyon, '1002' ], [ oslo, '1006' ], [ bergen, '1007' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ lyon/lapb ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: lyon.lapb }, { name: lower, side: lower, service: physical, accessPoint: lyon-line.lyon-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: x25-switch, layer: x25-switch, ports: [ { name: paris-line, side: lower, service: datalink, accessPoint: pspdn.paris-line }, { name: lyon-line, side: lower, service: datalink, accessPoint: pspdn.lyon-line } ], config: { lines: [ { port: paris-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1001', permanent: {} }, { port: lyon-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1002', permanent: {} } ], routes: [ [ '1001', paris-line ], [ '1002', lyon-line ] ], timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 } }, replicas: 1, over: [ pspdn/paris-line, pspdn/lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: paris-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: pspdn.paris-line }, { name: lower, side: lower, service: physical, accessPoint: paris-line.pspdn-paris-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ paris-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: lyon-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: pspdn.lyon-line }, { name: lower, side: lower, service: physical, accessPoint: lyon-line.pspdn-lyon-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: bonn.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: bonn.t70-network } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ bonn/t70-network ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: t70-network, layer: t70-network, ports: [ { name: upper, side: upper, service: network, accessPoint: bonn.t70-network }, { name: lower, side: lower, service: datalink, accessPoint: bonn.x75 } ], config: { blockSize: 2048 }, replicas: 1, over: [ bonn/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: bonn.x75 }, { name: lower, side: lower, service: circuit, accessPoint: bonn.x21 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ bonn/x21 ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: x21, layer: x21, ports: [ { name: upper, side: upper, service: circuit, accessPoint: bonn.x21 }, { name: lower, side: lower, service: circuit, accessPoint: cspdn.bonn-x21 } ], config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }, replicas: 1, over: [ cspdn ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: berlin.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: berlin.t70-network } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ berlin/t70-network ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: t70-network, layer: t70-network, ports: [ { name: upper, side: upper, service: network, accessPoint: berlin.t70-network }, { name: lower, side: lower, service: datalink, accessPoint: berlin.x75 } ], config: { blockSize: 2048 }, replicas: 1, over: [ berlin/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: berlin.x75 }, { name: lower, side: lower, service: circuit, accessPoint: berlin.x21 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ berlin/x21 ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: x21, layer: x21, ports: [ { name: upper, side: upper, service: circuit, accessPoint: berlin.x21 }, { name: lower, side: lower, service: circuit, accessPoint: cspdn.berlin-x21 } ], config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }, replicas: 1, over: [ cspdn ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: oslo.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: oslo.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ oslo/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: oslo.x25 }, { name: lower, side: lower, service: datalink, accessPoint: oslo.x75 } ], config: { host: oslo, address: '1006', directory: [ [ oslo, '1006' ], [ bergen, '1007' ], [ paris, '1001' ], [ lyon, '1002' ] ], permanent: {}, profile: { role: dte, access: dialled, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ oslo/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: oslo.x75 }, { name: lower, side: lower, service: circuit, accessPoint: pstn.oslo-x75 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ pstn ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: bergen.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: bergen.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ bergen/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: bergen.x25 }, { name: lower, side: lower, service: datalink, accessPoint: bergen.x75 } ], config: { host: bergen, address: '1007', directory: [ [ oslo, '1006' ], [ bergen, '1007' ], [ paris, '1001' ], [ lyon, '1002' ] ], permanent: {}, profile: { role: dte, access: dialled, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ bergen/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: bergen.x75 }, { name: lower, side: lower, service: circuit, accessPoint: pstn.bergen-x75 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ pstn ], listeners: [] }
          - { version: 1, network: teletex, host: cspdn, name: exchange, layer: exchange, ports: [ { name: bonn-x21, side: upper, service: circuit, accessPoint: cspdn.bonn-x21 }, { name: berlin-x21, side: upper, service: circuit, accessPoint: cspdn.berlin-x21 } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: bonn-x21, host: bonn, number: '1004' }, { port: berlin-x21, host: berlin, number: '1005' } ] }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: pstn, name: exchange, layer: exchange, ports: [ { name: oslo-x75, side: upper, service: circuit, accessPoint: pstn.oslo-x75 }, { name: bergen-x75, side: upper, service: circuit, accessPoint: pstn.bergen-x75 } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: oslo-x75, host: oslo, number: '1006' }, { port: bergen-x75, host: bergen, number: '1007' } ] }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: paris-line, name: line, layer: line, ports: [ { name: paris-lapb, side: upper, service: physical, accessPoint: paris-line.paris-lapb }, { name: pspdn-paris-line, side: upper, service: physical, accessPoint: paris-line.pspdn-paris-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: lyon-line, name: line, layer: line, ports: [ { name: lyon-lapb, side: upper, service: physical, accessPoint: lyon-line.lyon-lapb }, { name: pspdn-lyon-line, side: upper, service: physical, accessPoint: lyon-line.pspdn-lyon-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [] }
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
      annotations: { septet/plan: hash-35439a9c }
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
    network: teletex
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: teletex
        network: teletex
        description: Three pairs of Teletex terminals, on a packet-switched, a circuit-switched and a telephone network.
        hosts:
          - { name: paris, stack: [ t70, x25, lapb ] }
          - { name: lyon, stack: [ t70, x25, lapb ] }
          - { name: pspdn, stack: [ x25-switch, paris-line, lyon-line ] }
          - { name: bonn, stack: [ t70, t70-network, x75, x21 ] }
          - { name: berlin, stack: [ t70, t70-network, x75, x21 ] }
          - { name: oslo, stack: [ t70, x25, x75 ] }
          - { name: bergen, stack: [ t70, x25, x75 ] }
        media:
          - { name: cspdn, kind: medium, layer: exchange, stations: [ bonn/x21, berlin/x21 ] }
          - { name: pstn, kind: medium, layer: exchange, stations: [ oslo/x75, bergen/x75 ] }
          - { name: paris-line, kind: line, layer: line, stations: [ paris/lapb, pspdn/paris-line ] }
          - { name: lyon-line, kind: line, layer: line, stations: [ lyon/lapb, pspdn/lyon-line ] }
        services:
          - { version: 1, network: teletex, host: paris, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: paris.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: paris.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ paris/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: paris, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: paris.x25 }, { name: lower, side: lower, service: datalink, accessPoint: paris.lapb } ], config: { host: paris, address: '1001', switched: true, directory: [ [ paris, '1001' ], [ lyon, '1002' ], [ oslo, '1006' ], [ bergen, '1007' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ paris/lapb ], listeners: [] }
          - { version: 1, network: teletex, host: paris, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: paris.lapb }, { name: lower, side: lower, service: physical, accessPoint: paris-line.paris-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ paris-line ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: lyon.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: lyon.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ lyon/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: lyon.x25 }, { name: lower, side: lower, service: datalink, accessPoint: lyon.lapb } ], config: { host: lyon, address: '1002', switched: true, directory: [ [ paris, '1001' ], [ lyon, '1002' ], [ oslo, '1006' ], [ bergen, '1007' ] ], permanent: {}, profile: { role: dte, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ lyon/lapb ], listeners: [] }
          - { version: 1, network: teletex, host: lyon, name: lapb, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: lyon.lapb }, { name: lower, side: lower, service: physical, accessPoint: lyon-line.lyon-lapb } ], config: { profile: lapb, role: dte, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: x25-switch, layer: x25-switch, ports: [ { name: paris-line, side: lower, service: datalink, accessPoint: pspdn.paris-line }, { name: lyon-line, side: lower, service: datalink, accessPoint: pspdn.lyon-line } ], config: { lines: [ { port: paris-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1001', permanent: {} }, { port: lyon-line, profile: { role: dce, access: leased, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, subscriber: '1002', permanent: {} } ], routes: [ [ '1001', paris-line ], [ '1002', lyon-line ] ], timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 } }, replicas: 1, over: [ pspdn/paris-line, pspdn/lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: paris-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: pspdn.paris-line }, { name: lower, side: lower, service: physical, accessPoint: paris-line.pspdn-paris-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ paris-line ], listeners: [] }
          - { version: 1, network: teletex, host: pspdn, name: lyon-line, layer: lapb, ports: [ { name: upper, side: upper, service: datalink, accessPoint: pspdn.lyon-line }, { name: lower, side: lower, service: physical, accessPoint: lyon-line.pspdn-lyon-line } ], config: { profile: lapb, role: dce, modulo: 8, k: 3, maxInformation: 131, n2: 20, t1: 393.75 }, replicas: 1, over: [ lyon-line ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: bonn.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: bonn.t70-network } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ bonn/t70-network ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: t70-network, layer: t70-network, ports: [ { name: upper, side: upper, service: network, accessPoint: bonn.t70-network }, { name: lower, side: lower, service: datalink, accessPoint: bonn.x75 } ], config: { blockSize: 2048 }, replicas: 1, over: [ bonn/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: bonn.x75 }, { name: lower, side: lower, service: circuit, accessPoint: bonn.x21 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ bonn/x21 ], listeners: [] }
          - { version: 1, network: teletex, host: bonn, name: x21, layer: x21, ports: [ { name: upper, side: upper, service: circuit, accessPoint: bonn.x21 }, { name: lower, side: lower, service: circuit, accessPoint: cspdn.bonn-x21 } ], config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }, replicas: 1, over: [ cspdn ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: berlin.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: berlin.t70-network } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ berlin/t70-network ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: t70-network, layer: t70-network, ports: [ { name: upper, side: upper, service: network, accessPoint: berlin.t70-network }, { name: lower, side: lower, service: datalink, accessPoint: berlin.x75 } ], config: { blockSize: 2048 }, replicas: 1, over: [ berlin/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: berlin.x75 }, { name: lower, side: lower, service: circuit, accessPoint: berlin.x21 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ berlin/x21 ], listeners: [] }
          - { version: 1, network: teletex, host: berlin, name: x21, layer: x21, ports: [ { name: upper, side: upper, service: circuit, accessPoint: berlin.x21 }, { name: lower, side: lower, service: circuit, accessPoint: cspdn.berlin-x21 } ], config: { reattempts: 7, t3a: 6000, t3b: 60000, waitInQueue: true }, replicas: 1, over: [ cspdn ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: oslo.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: oslo.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ oslo/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: oslo.x25 }, { name: lower, side: lower, service: datalink, accessPoint: oslo.x75 } ], config: { host: oslo, address: '1006', directory: [ [ oslo, '1006' ], [ bergen, '1007' ], [ paris, '1001' ], [ lyon, '1002' ] ], permanent: {}, profile: { role: dte, access: dialled, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ oslo/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: oslo, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: oslo.x75 }, { name: lower, side: lower, service: circuit, accessPoint: pstn.oslo-x75 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ pstn ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: t70, layer: t70, ports: [ { name: upper, side: upper, service: transport, accessPoint: bergen.t70, vacant: true }, { name: lower, side: lower, service: network, accessPoint: bergen.x25 } ], config: { blockSize: 2048, recovery: false, extensions: [], retries: 0, otherExtension: accept, maxTsdu: 1048576, t02: 45000, t03: 6000, t11: 45000 }, replicas: 1, over: [ bergen/x25 ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: x25, layer: x25, ports: [ { name: upper, side: upper, service: network, accessPoint: bergen.x25 }, { name: lower, side: lower, service: datalink, accessPoint: bergen.x75 } ], config: { host: bergen, address: '1007', directory: [ [ oslo, '1006' ], [ bergen, '1007' ], [ paris, '1001' ], [ lyon, '1002' ] ], permanent: {}, profile: { role: dte, access: dialled, modulo: 8, packetSize: 128, window: 2, channels: { permanent: [], twoWay: [ 1, 2047 ] } }, timers: { t10: 60000, t11: 180000, t12: 60000, t13: 60000, t20: 180000, t21: 200000, t22: 180000, t23: 180000, lineWait: 5000 }, maxNsdu: 65536, diagnostics: {} }, replicas: 1, over: [ bergen/x75 ], listeners: [] }
          - { version: 1, network: teletex, host: bergen, name: x75, layer: x75, ports: [ { name: upper, side: upper, service: datalink, accessPoint: bergen.x75 }, { name: lower, side: lower, service: circuit, accessPoint: pstn.bergen-x75 } ], config: { profile: x75, modulo: 8, k: 7, maxInformation: 2051, n2: 20, t1: 3000, t3: 60000 }, replicas: 1, over: [ pstn ], listeners: [] }
          - { version: 1, network: teletex, host: cspdn, name: exchange, layer: exchange, ports: [ { name: bonn-x21, side: upper, service: circuit, accessPoint: cspdn.bonn-x21 }, { name: berlin-x21, side: upper, service: circuit, accessPoint: cspdn.berlin-x21 } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: bonn-x21, host: bonn, number: '1004' }, { port: berlin-x21, host: berlin, number: '1005' } ] }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: pstn, name: exchange, layer: exchange, ports: [ { name: oslo-x75, side: upper, service: circuit, accessPoint: pstn.oslo-x75 }, { name: bergen-x75, side: upper, service: circuit, accessPoint: pstn.bergen-x75 } ], config: { circuits: 1, numbers: {}, loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216, subscribers: [ { port: oslo-x75, host: oslo, number: '1006' }, { port: bergen-x75, host: bergen, number: '1007' } ] }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: paris-line, name: line, layer: line, ports: [ { name: paris-lapb, side: upper, service: physical, accessPoint: paris-line.paris-lapb }, { name: pspdn-paris-line, side: upper, service: physical, accessPoint: paris-line.pspdn-paris-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [] }
          - { version: 1, network: teletex, host: lyon-line, name: line, layer: line, ports: [ { name: lyon-lapb, side: upper, service: physical, accessPoint: lyon-line.lyon-lapb }, { name: pspdn-lyon-line, side: upper, service: physical, accessPoint: lyon-line.pspdn-lyon-line } ], config: { loss: 0, duplication: 0, reordering: 0, corruption: 0, delay: 0, cut: false, buffer: 16777216 }, replicas: 1, over: [], listeners: [] }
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
      annotations: { septet/plan: hash-f78aad3b }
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
