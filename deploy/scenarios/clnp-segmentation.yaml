version: 1
title: CLNP cuts a datagram to fit the LAN
description: |
  A frame holds 1497 octets, so a datagram of 4000 leaves as three segments. Look for their
  offsets. The LAN swaps the first two, and beta still puts the datagram together. Then it
  loses one segment of a second datagram: CLNP sends nothing again, so all of that one is lost.

topology:
  hosts:
    alpha: { stack: &stack [clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 5 }

steps:
  - fault: { action: reorder, on: lan, protocol: clnp, pdu: DT, nth: 1 }
  - fault: { action: drop, on: lan, protocol: clnp, pdu: DT, nth: 5 }
  - send: { from: alpha, to: beta, size: 4000 }
  - expect: { size: 4000, at: beta }
  - expect: { sent: DT, by: alpha, times: 3 }
  - send: { from: alpha, to: beta, size: 4000 }
  - expect: { received: DT, by: beta, times: 5 }
  - expect: { primitive: N-UNITDATA.indication, at: beta, times: 1, within: 500ms }
