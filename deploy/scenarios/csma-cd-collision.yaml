version: 1
title: Two stations collide on the cable
description: |
  Alpha and beta both find the cable quiet, and begin at the same instant. Each hears the other,
  jams, and backs off for a random number of slots. The cable is slowed to 10 kbit/s, so a slot
  lasts 51 ms and a frame about 60. Look for the number of collisions on each row, and below
  the ladder, for how much longer the two take. --seed throws other dice.

topology:
  hosts:
    alpha: { stack: &stack [clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { bitRate: 10k }

steps:
  - send: { from: alpha, to: beta, data: after you }
  - send: { from: beta, to: alpha, data: 'no, after you' }
  - expect: { counter: collisions, at: lan, atLeast: 1 }
  - expect: { data: after you, at: beta }
  - expect: { data: 'no, after you', at: alpha }
  - expect: { sent: any, by: alpha/link, times: 1 }
