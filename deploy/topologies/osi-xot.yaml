version: 1
name: osi-xot
description: Two OSI hosts that make X.25 calls over TCP.

# Each xot takes a free port on loopback, and the two find each other. To meet a router or a PAD, write
#   - { layer: xot, listen: 0.0.0.0:1998, routes: { default: router.example:1998 } }
hosts:
  alpha:
    stack: &stack
      - file
      - presentation
      - session
      - { layer: transport, class: 3, tpduSize: 8192 }
      - { layer: x25, packetSize: 4096, window: 7 }
      - xot
  beta:
    stack: *stack
