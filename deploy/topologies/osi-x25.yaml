version: 1
name: osi-x25
description: Two OSI hosts on leased lines to an X.25 switch.

# TR/16's packet size of 128 and windows of 2 and 3 suit a line of 9600 bit/s. These suit one as fast as the machine.
# For more, give both the packets and the link "modulo: 128" and windows of 64; Wireshark then misreads a capture.
x-packets: &packets { layer: x25, packetSize: 4096, window: 7 }
x-link: &link { layer: lapb, k: 7, t1: 200, n2: 100 }
x-transport: &transport { layer: transport, class: 3, tpduSize: 8192 }

hosts:
  alpha:
    stack: [file, presentation, session, *transport, *packets, { <<: *link, over: alpha-line }]
  beta:
    stack: [file, presentation, session, *transport, *packets, { <<: *link, over: beta-line }]
  switch:
    stack:
      - { layer: x25-switch, over: [alpha-line, beta-line] }
      - { <<: *link, name: alpha-line, over: alpha-line }
      - { <<: *link, name: beta-line, over: beta-line }

lines:
  alpha-line: {}
  beta-line: {}
