version: 1
name: osi-internet
description: Two LANs, and a CLNP router that forwards between them.

hosts:
  alpha:
    stack:
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: west }
  router:
    stack:
      # It cuts alpha's and beta's segments smaller still, as a router between unlike subnetworks does.
      - { layer: clnp, over: [west, east], maxPduSize: 1024 }
      - { layer: link, name: west, over: west }
      - { layer: link, name: east, over: east }
  beta:
    stack:
      - file
      - presentation
      - session
      - { layer: transport, class: 4 }
      - clnp
      - { layer: link, over: east }

media:
  west: {}
  east: {}
