version: 1
title: Class 2 does not survive a network reset
description: |
  The same reset as in class-3-reset. Class 2 keeps no copy of what it has sent, and cannot
  know what the reset threw away. Look for the T-DISCONNECT.indication at both users, and for
  the second TSDU, which never arrives.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 2 }, x25, { layer: lapb, over: wire }] }
    beta: { stack: *stack }
  lines:
    wire: { delay: 5 }

steps:
  - connect: { from: alpha, to: beta }
  - send: { from: alpha, data: before }
  - expect: { data: before, at: beta }
  - fault: { action: drop, on: alpha/transport, protocol: cotp, pdu: DT, nth: 1 }
  - send: { from: alpha, data: during }
  - wait: 100ms
  - command: { name: reset, at: alpha/x25 }
  - expect: { abort: reset, at: alpha, within: 2s }
  - expect: { abort: reset, at: beta, within: 2s }
  - expect: { primitive: T-DATA.indication, at: beta, times: 1 }
