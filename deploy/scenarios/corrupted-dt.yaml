version: 1
title: The class 4 checksum catches a damaged DT
description: |
  One bit of a DT's number is inverted inside beta, after the frame check has passed, as a bad
  memory would do it. Look for the DT that transport drops without a word: a damaged TPDU
  cannot be trusted even to say whose it is. Alpha's timer T1 then sends it again.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 4 }, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 5 }

steps:
  - connect: { from: alpha, to: beta }
  - fault: { action: corrupt, on: beta/transport, to: beta, protocol: cotp, pdu: DT, field: number, nth: 1 }
  - send: { from: alpha, data: hello }
  - expect: { data: hello, at: beta, after: 100ms, within: 2s }
  - expect: { counter: retransmissions, at: alpha, atLeast: 1 }
