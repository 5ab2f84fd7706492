version: 1
title: Class 4 sees through a duplicated CR
description: |
  The LAN delivers alpha's CR twice. Beta knows the second by its source reference, and does
  not take it for a new call. Look for the two CRs that climb beta's stack, of which only one
  reaches the user. The timer T1 is 5 s here, so alpha itself sends the CR only once.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 4, t1: 5000 }, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 5 }

steps:
  - fault: { action: duplicate, on: lan, protocol: cotp, pdu: CR, nth: 1 }
  - connect: { from: alpha, to: beta }
  - send: { from: alpha, data: hello }
  - expect: { data: hello, at: beta }
  - expect: { sent: CR, by: alpha, times: 1 }
  - expect: { received: CR, by: beta, times: 2 }
  - expect: { primitive: T-CONNECT.indication, at: beta, times: 1 }
