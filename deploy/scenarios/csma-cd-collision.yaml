version: 1
title: Two stations collide on the cable
description: |
  The cable is slowed to 10 kbit/s, so alpha's long frame holds it for more than a second. By
  then both stations have a short frame waiting, and both begin as soon as the cable is quiet.
  Each hears the other, jams, and backs off for a random number of slots of 51 ms. Look for the
  number of collisions on those two rows. --seed throws other dice.

topology:
  hosts:
    alpha: { stack: &stack [clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { bitRate: 10k }

steps:
  - send: { from: alpha, to: beta, size: 1400 }
  - expect: { sent: any, by: alpha/link }
  - wait: 100ms
  - send: { from: alpha, to: beta, data: after you }
  - send: { from: beta, to: alpha, data: 'no, after you' }
  - expect: { size: 1400, at: beta }
  - expect: { data: after you, at: beta }
  - expect: { data: 'no, after you', at: alpha }
  - expect: { counter: collisions, at: lan, atLeast: 2 }
  - expect: { sent: any, by: alpha/link, times: 2 }
