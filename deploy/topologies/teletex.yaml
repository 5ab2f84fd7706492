version: 1
name: teletex
description: Teletex terminals on a packet-switched, a circuit-switched and a telephone network, and a relay between them.

hosts:
  # A packet-switched public data network: virtual calls on leased lines to a switch.
  paris:
    stack: [t70, x25, { layer: lapb, over: paris-line }]
  lyon:
    stack: [t70, x25, { layer: lapb, over: lyon-line }]
  pspdn:
    stack:
      - { layer: x25-switch, over: [paris-line, lyon-line, iwu-line] }
      - { layer: lapb, name: paris-line, over: paris-line }
      - { layer: lapb, name: lyon-line, over: lyon-line }
      - { layer: lapb, name: iwu-line, over: iwu-line }

  # A circuit-switched public data network: X.21 makes the call, and X.75 runs from end to end.
  bonn:
    stack: &circuit-switched [t70, t70-network, x75, { layer: x21, over: cspdn }]
  berlin:
    stack: *circuit-switched

  # The telephone network: the first stage dials the other terminal, and the second is a virtual call.
  oslo:
    stack: &telephone [t70, x25, { layer: x75, over: pstn }]
  bergen:
    stack: *telephone

  # An interworking unit, which subscribes to all three. With it any terminal can call any other by name.
  iwu:
    stack:
      - { layer: relay, over: [packet, circuit, telephone] }
      - { layer: t70, name: packet }
      - x25
      - { layer: lapb, over: iwu-line }
      - { layer: t70, name: circuit }
      - t70-network
      - x75
      - { layer: x21, over: cspdn }
      - { layer: t70, name: telephone }
      - { layer: x25, name: telephone-x25 }
      - { layer: x75, name: telephone-x75, over: pstn }

lines:
  paris-line: {}
  lyon-line: {}
  iwu-line: {}

media:
  cspdn: { layer: exchange }
  pstn: { layer: exchange }
