version: 1
title: RPCNET routes round a line that has failed
description: |
  Three nodes form a triangle, and a has a session with b over the line between them. That line
  is cut. After five Hellos without an answer both ends declare it down, and NETCHANGE finds
  the way through c. Look for the second unit, which takes two hops in the same session.

topology:
  x-layers:
    - &services { layer: rpcnet-services, name: services, over: [session, switch] }
    - &session { layer: rpcnet-session, name: session, over: switch }
    - &switch { layer: rpcnet-switch, name: switch, over: [routing, link] }
    - &routing { layer: rpcnet-routing, name: routing, over: link }
    - &link { layer: rpcnet-link, name: link }
  hosts:
    a: { stack: [*services, *session, *switch, *routing, { <<: *link, over: [a-b, a-c] }] }
    b: { stack: [*services, *session, *switch, *routing, { <<: *link, over: [a-b, b-c] }] }
    c: { stack: [*switch, *routing, { <<: *link, over: [a-c, b-c] }] }
  lines: { a-b: {}, a-c: {}, b-c: {} }

steps:
  - wait: 2s # for the links to come up
  - issue: { primitive: OPENLU.request, at: a, with: { application: ALICE } }
  - issue: { primitive: OPENLU.request, at: b, with: { application: BOB } }
  - expect: { primitive: OPENLU.confirm, at: a, with: { outcome: normal } }
  - expect: { primitive: OPENLU.confirm, at: b, with: { outcome: normal } }
  - issue: { primitive: INVITE.request, at: b }
  - wait: 100ms
  - issue: { primitive: BIND.request, at: a, with: { destination: b, application: BOB } }
  - expect: { primitive: BIND.confirm, at: a, with: { outcome: normal, distance: 1 } }
  - wait: 500ms

  - fault: { action: cut, on: a-b }
  - wait: 7s
  - issue: { primitive: SEND.request, at: a, with: { userData: the long way, response: definite } }
  - issue: { primitive: RECEIVE.request, at: b }
  - expect: { primitive: RECEIVE.confirm, at: b, with: { userData: the long way } }
  - expect: { primitive: SEND.confirm, at: a, with: { outcome: normal } }
  - issue: { primitive: TESTLC.request, at: a, with: { scope: path } }
  - expect: { primitive: TESTLC.confirm, at: a, with: { distance: 2 } }
