version: 1
title: Class 4 recovers a lost CC
description: |
  The LAN loses beta's answer to the call. Neither end can tell whether the CR or the CC was
  lost, so each repeats its own when its timer T1 expires, after half a second. Look for the
  AK that completes the three-way handshake. Beta's user is called only once.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 4 }, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 5 }

steps:
  - fault: { action: drop, on: lan, protocol: cotp, pdu: CC, nth: 1 }
  - connect: { from: alpha, to: beta, wait: no }
  - expect: { primitive: T-CONNECT.confirm, at: alpha, after: 400ms, within: 2s }
  - expect: { sent: CC, by: beta, atLeast: 2 }
  - send: { from: alpha, data: hello }
  - expect: { data: hello, at: beta }
  - expect: { primitive: T-CONNECT.indication, at: beta, times: 1 }
