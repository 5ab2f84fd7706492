version: 1
title: Class 3 survives a network reset
description: |
  An X.25 reset throws away whatever is on its way; here a rule makes sure that the second DT
  is lost. Class 3 keeps each DT until it is acknowledged. Look for the RJs with which the two
  ends tell each other where to go on. The users notice nothing. Compare class-2-reset.

topology:
  hosts:
    alpha: { stack: &stack [{ layer: transport, class: 3 }, x25, { layer: lapb, over: wire }] }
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
  - expect: { sent: RJ, by: beta, where: { number: 1 } }
  - expect: { data: during, at: beta, within: 2s }
  - expect: { abort: any, at: alpha, times: 0, within: 200ms }
