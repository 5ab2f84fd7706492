version: 1
name: teletex
description: Three pairs of Teletex terminals, on a packet-switched, a circuit-switched and a telephone network.

hosts:
  # A packet-switched public data network: virtual calls on leased lines to a switch.
  paris:
    stack: [t70, x25, { layer: lapb, over: paris-line }]
  lyon:
    stack: [t70, x25, { layer: lapb, over: lyon-line }]
  pspdn:
    stack:
      - { layer: x25-switch, over: [paris-line, lyon-line] }
      - { layer: lapb, name: paris-line, over: paris-line }
      - { layer: lapb, name: lyon-line, over: lyon-line }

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

lines:
  paris-line: {}
  lyon-line: {}

media:
  cspdn: { layer: exchange }
  pstn: { layer: exchange }
