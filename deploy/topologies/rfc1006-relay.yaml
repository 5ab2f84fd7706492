version: 1
name: rfc1006-relay
description: Takes RFC 1006 calls on port 10102, carries them across a lossy LAN in class 4, and dials port 102.

hosts:
  alpha:
    stack:
      - { layer: relay, over: [rfc1006, transport], via: transport, to: beta }
      - { layer: transport, name: rfc1006 }
      - { layer: tcp, listen: 10102 } # on loopback, or a Kubernetes Service; 0.0.0.0:10102 for other machines
      - transport
      - clnp
      - { layer: link, over: lan }
  beta:
    stack:
      - { layer: relay, over: [rfc1006, transport], via: rfc1006, to: '127.0.0.1:102' } # the server's address
      - { layer: transport, name: rfc1006 }
      - tcp
      - transport
      - clnp
      - { layer: link, over: lan }

media:
  lan:
    loss: 5%
