version: 1
title: A file transfer restarts from its checkpoint
description: |
  Beta's session layer is killed in the middle of a copy, and takes the connection with it.
  Look for the second F-CONNECT, and for the OP after it: alpha offers to go on from where it
  stopped, and beta's OPR says how far its disk has got. Only what followed the last
  checkpoint is sent again.

topology:
  hosts:
    alpha: { stack: &stack [file, presentation, session, transport, clnp, { layer: link, over: lan }] }
    beta: { stack: *stack }
  media:
    lan: { delay: 100 }

steps:
  - copy: { size: 4000, from: alpha, to: beta:report, checkpoint: 1000, wait: no }
  - expect: { primitive: F-CHECKPOINT.confirm, at: alpha/file }
  - kill: beta/session
  - expect: { copied: beta:report, restarts: 1, resentAtMost: 1000, within: 30s }
