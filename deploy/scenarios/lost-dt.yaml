version: 1
title: Class 4 recovers a lost DT
description: |
  The LAN loses the third of five DTs, which has the number 2. Look for beta's AKs: they keep
  asking for DT 2, while beta holds DT 3 and DT 4 back. When alpha's timer T1 expires, after
  3 s here, it sends only DT 2 again. Beta's user then gets three TSDUs at once, in order.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 4, t1: 3000, adaptive: no }, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 5 }

steps:
  - connect: { from: alpha, to: beta }
  - fault: { action: drop, on: lan, protocol: cotp, pdu: DT, nth: 3 }
  - send: { from: alpha, data: [one, two, three, four, five] }
  - expect: { data: [one, two, three, four, five], at: beta, within: 10s }
  - expect: { sent: DT, by: alpha, where: { number: 2 }, times: 2 }
  - expect: { sent: DT, by: alpha, times: 6 }
  - expect: { received: DT, by: beta, times: 5 }
