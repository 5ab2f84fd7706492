# Written by "septet manifests". components/common completes each Deployment.
apiVersion: v1
kind: ConfigMap
metadata: { name: septet-gateway }
data:
  plan.yaml: |
    version: 1
    network: aes18
    host: septet
    name: gateway
    layer: gateway
    ports: []
    config:
      network:
        version: 1
        name: aes18
        network: aes18
        description: User data from a studio through two multiplexers, the second converting 48 to 44.1 kHz, to a receiver.
        hosts:
          - { name: studio, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: continuity, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: distribution, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: receiver, stack: [ aes18-message, aes18-multiplexer ] }
        media:
          - { name: feed, kind: medium, layer: broadcast, stations: [ studio/aes18-multiplexer, continuity/aes18-multiplexer ] }
          - { name: programme, kind: medium, layer: broadcast, stations: [ continuity/aes18-multiplexer, distribution/aes18-multiplexer ] }
          - { name: network, kind: medium, layer: broadcast, stations: [ distribution/aes18-multiplexer, receiver/aes18-multiplexer ] }
        services:
          - { version: 1, network: aes18, host: studio, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: studio.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: studio.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ studio/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: studio, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: studio.aes18-multiplexer }, { name: feed, side: lower, service: bitstream, accessPoint: feed.studio-aes18-multiplexer } ], config: { profile: aes18, output: feed, sampleRate: 48000, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ feed ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: continuity, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: continuity.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: continuity.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ continuity/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: continuity, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: continuity.aes18-multiplexer }, { name: feed, side: lower, service: bitstream, accessPoint: feed.continuity-aes18-multiplexer }, { name: programme, side: lower, service: bitstream, accessPoint: programme.continuity-aes18-multiplexer } ], config: { profile: aes18, input: feed, output: programme, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ feed, programme ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: distribution, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: distribution.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: distribution.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ distribution/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: distribution, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: distribution.aes18-multiplexer }, { name: programme, side: lower, service: bitstream, accessPoint: programme.distribution-aes18-multiplexer }, { name: network, side: lower, service: bitstream, accessPoint: network.distribution-aes18-multiplexer } ], config: { profile: aes18, input: programme, output: network, sampleRate: 44100, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [ local ], overwrite: false }, replicas: 1, over: [ programme, network ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: receiver, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: receiver.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: receiver.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ receiver/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: receiver, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: receiver.aes18-multiplexer }, { name: network, side: lower, service: bitstream, accessPoint: network.receiver-aes18-multiplexer } ], config: { profile: aes18, input: network, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ network ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: feed, name: broadcast, layer: broadcast, ports: [ { name: studio-aes18-multiplexer, side: upper, service: bitstream, accessPoint: feed.studio-aes18-multiplexer }, { name: continuity-aes18-multiplexer, side: upper, service: bitstream, accessPoint: feed.continuity-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
          - { version: 1, network: aes18, host: programme, name: broadcast, layer: broadcast, ports: [ { name: continuity-aes18-multiplexer, side: upper, service: bitstream, accessPoint: programme.continuity-aes18-multiplexer }, { name: distribution-aes18-multiplexer, side: upper, service: bitstream, accessPoint: programme.distribution-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
          - { version: 1, network: aes18, host: network, name: broadcast, layer: broadcast, ports: [ { name: distribution-aes18-multiplexer, side: upper, service: bitstream, accessPoint: network.distribution-aes18-multiplexer }, { name: receiver-aes18-multiplexer, side: upper, service: bitstream, accessPoint: network.receiver-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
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
      annotations: { septet/plan: hash-85e2e8cc }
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
    network: aes18
    host: septet
    name: console
    layer: console
    ports: []
    config:
      network:
        version: 1
        name: aes18
        network: aes18
        description: User data from a studio through two multiplexers, the second converting 48 to 44.1 kHz, to a receiver.
        hosts:
          - { name: studio, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: continuity, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: distribution, stack: [ aes18-message, aes18-multiplexer ] }
          - { name: receiver, stack: [ aes18-message, aes18-multiplexer ] }
        media:
          - { name: feed, kind: medium, layer: broadcast, stations: [ studio/aes18-multiplexer, continuity/aes18-multiplexer ] }
          - { name: programme, kind: medium, layer: broadcast, stations: [ continuity/aes18-multiplexer, distribution/aes18-multiplexer ] }
          - { name: network, kind: medium, layer: broadcast, stations: [ distribution/aes18-multiplexer, receiver/aes18-multiplexer ] }
        services:
          - { version: 1, network: aes18, host: studio, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: studio.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: studio.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ studio/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: studio, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: studio.aes18-multiplexer }, { name: feed, side: lower, service: bitstream, accessPoint: feed.studio-aes18-multiplexer } ], config: { profile: aes18, output: feed, sampleRate: 48000, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ feed ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: continuity, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: continuity.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: continuity.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ continuity/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: continuity, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: continuity.aes18-multiplexer }, { name: feed, side: lower, service: bitstream, accessPoint: feed.continuity-aes18-multiplexer }, { name: programme, side: lower, service: bitstream, accessPoint: programme.continuity-aes18-multiplexer } ], config: { profile: aes18, input: feed, output: programme, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ feed, programme ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: distribution, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: distribution.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: distribution.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ distribution/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: distribution, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: distribution.aes18-multiplexer }, { name: programme, side: lower, service: bitstream, accessPoint: programme.distribution-aes18-multiplexer }, { name: network, side: lower, service: bitstream, accessPoint: network.distribution-aes18-multiplexer } ], config: { profile: aes18, input: programme, output: network, sampleRate: 44100, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [ local ], overwrite: false }, replicas: 1, over: [ programme, network ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: receiver, name: aes18-message, layer: aes18-message, ports: [ { name: upper, side: upper, service: messaging, accessPoint: receiver.aes18-message, vacant: true }, { name: lower, side: lower, service: framing, accessPoint: receiver.aes18-multiplexer } ], config: { profile: aes18 }, replicas: 1, over: [ receiver/aes18-multiplexer ], listeners: [], traits: { summary: 'The message and packet levels of the user data channel (AES18, BS.776)', scope: entity, protocol: aes18 } }
          - { version: 1, network: aes18, host: receiver, name: aes18-multiplexer, layer: aes18-multiplexer, ports: [ { name: upper, side: upper, service: framing, accessPoint: receiver.aes18-multiplexer }, { name: network, side: lower, service: bitstream, accessPoint: network.receiver-aes18-multiplexer } ], config: { profile: aes18, input: network, blockRate: 25, systemPacket: true, priorities: [ 0, 1, 2, 3 ], systemInformation: '', remove: [], overwrite: false }, replicas: 1, over: [ network ], listeners: [], traits: { summary: 'The frame and channel levels of the user data channel: a source, a multiplexer or a receiver (AES18, BS.776)', scope: entity } }
          - { version: 1, network: aes18, host: feed, name: broadcast, layer: broadcast, ports: [ { name: studio-aes18-multiplexer, side: upper, service: bitstream, accessPoint: feed.studio-aes18-multiplexer }, { name: continuity-aes18-multiplexer, side: upper, service: bitstream, accessPoint: feed.continuity-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
          - { version: 1, network: aes18, host: programme, name: broadcast, layer: broadcast, ports: [ { name: continuity-aes18-multiplexer, side: upper, service: bitstream, accessPoint: programme.continuity-aes18-multiplexer }, { name: distribution-aes18-multiplexer, side: upper, service: bitstream, accessPoint: programme.distribution-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
          - { version: 1, network: aes18, host: network, name: broadcast, layer: broadcast, ports: [ { name: distribution-aes18-multiplexer, side: upper, service: bitstream, accessPoint: network.distribution-aes18-multiplexer }, { name: receiver-aes18-multiplexer, side: upper, service: bitstream, accessPoint: network.receiver-aes18-multiplexer } ], config: { corruption: 0, loss: 0, cut: false }, replicas: 1, over: [], listeners: [], traits: { summary: 'A channel that carries a bit stream to every other station, with bit errors', scope: entity } }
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
      annotations: { septet/plan: hash-b3de4463 }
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
