version: 1
title: Both ends of a session claim the token
description: |
  Only the holder of the data token may send, and beta is refused when it tries without. Then
  both ends resynchronize at once, each claiming the token. Look for the two requests crossing
  on the LAN. The end that opened the connection prevails: beta's request gets an indication
  in place of a confirm, and alpha keeps the token until it gives it away.

topology:
  hosts:
    alpha: { stack: &stack [session, transport, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 50 }

steps:
  - connect: { from: alpha, to: beta, with: { tokens: { data: initiator } } }
  - send: { from: beta, data: out of turn }
  - expect: { rejection: token, at: beta }
  - issue: { primitive: S-RESYNC.request, at: alpha, with: &claim { type: abandon, tokens: { data: initiator } } }
  - issue: { primitive: S-RESYNC.request, at: beta, with: *claim }
  - expect: { primitive: S-RESYNC.indication, at: beta, with: { tokens: { data: initiator } } }
  - expect: { primitive: S-RESYNC.confirm, at: alpha }
  - expect: { primitive: S-RESYNC.confirm, at: beta, times: 0 }
  - issue: { primitive: S-TOKENS-GIVE.request, at: alpha, with: { tokens: [data] } }
  - expect: { primitive: S-TOKENS-GIVE.indication, at: beta, with: { tokens: [data] } }
  - send: { from: beta, data: my turn }
  - expect: { data: my turn, at: alpha }
