version: 1
name: osi-lan-x25
description: A host on a LAN, a host on an X.25 line, and a CLNP router between them.

# A packet of 2048 octets holds a whole datagram. These windows suit a line as fast as the machine.
x-packets: &packets { layer: x25, packetSize: 2048, window: 7 }
x-link: &link { layer: lapb, k: 7, t1: 200, n2: 100, over: wan }

hosts:
  alpha:
    stack: [file, presentation, session, transport, clnp, { layer: link, over: lan }]
  beta:
    stack: [file, presentation, session, transport, clnp, sndcf, *packets, *link]
  router:
    stack:
      - { layer: clnp, over: [link, sndcf] }
      - { layer: link, over: lan }
      - sndcf # makes an X.25 call when a datagram needs one, and clears it when idle
      - *packets
      - *link # for X.25 over TCP, put "xot" here and on beta, and remove the line

media:
  lan: {}

lines:
  wan: {}
